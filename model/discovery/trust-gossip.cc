// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/double.h"
#include "ns3/trust-discovery.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <boost/range/algorithm_ext/erase.hpp>

#include <algorithm>
#include <deque>
#include <iterator>
#include <list>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace ns3::trust::detail
{

namespace
{

using namespace toolkit;

/** What a peer has been told: each witness's latest word on each target, up to a number of them. */
class GossipStore
{
  public:
    using Word = Discovery::Word;

    /**
     * Keep the word, unless a better one is held: one from the witness itself is better than any
     * from a relay, and otherwise the later is. A full store forgets the oldest of the sender that
     * has the most in it, so a flood displaces only itself.
     */
    void Put(PeerId sender, Context context, const Word& said, std::size_t capacity)
    {
        const Key key{context, said.target, said.witness};
        bool news = true;
        if (const auto held = m_entries.find(key); held != m_entries.end())
        {
            const Word& old = held->second.said;
            if (sender != said.witness &&
                (held->second.sender == old.witness || said.saidAt <= old.saidAt))
            {
                return;
            }
            news = m_news.count(key) > 0 || said.value != old.value || said.count != old.count;
            Erase(held);
        }
        Keys& own = m_bySender[sender];
        m_entries.emplace(key, Entry{said, sender, own.insert(own.end(), key)});
        Recount(sender, own.size() - 1);
        if (news)
        {
            m_news.insert(key);
        }
        while (m_entries.size() > capacity)
        {
            Erase(m_entries.find(m_bySender.at(m_shares.rbegin()->second).front()));
        }
    }

    /** Forget what was said before that round. */
    void ForgetBefore(double round)
    {
        for (auto entry = m_entries.begin(); entry != m_entries.end();)
        {
            entry = entry->second.said.saidAt < round ? Erase(entry) : std::next(entry);
        }
    }

    /** Add the words on the target to `found`. */
    void Find(Context context, PeerId target, std::vector<Word>& found) const
    {
        const auto end = m_entries.upper_bound({context, target, NO_PEER});
        for (auto entry = m_entries.lower_bound({context, target, 0}); entry != end; ++entry)
        {
            found.push_back(entry->second.said);
        }
    }

    /** Those that are new or changed since they were last passed on, and then the rest by turns.
     * The store is not empty. */
    std::pair<Context, Word> PeekNextToPassOn() const
    {
        const Key key = GetNextToPassOn();
        return {std::get<0>(key), m_entries.at(key).said};
    }

    void MarkPassedOn()
    {
        const Key key = GetNextToPassOn();
        (m_news.erase(key) > 0 ? m_lastNews : m_lastRepeated) = key;
    }

    std::size_t GetSize() const
    {
        return m_entries.size();
    }

  private:
    using Key = std::tuple<Context, PeerId, PeerId>; // Target, then witness.
    using Keys = std::list<Key>;

    struct Entry
    {
        Word said;
        PeerId sender;
        Keys::iterator place; //!< Among its sender's.
    };

    using Entries = std::map<Key, Entry>;

    Key GetNextToPassOn() const
    {
        if (m_news.empty())
        {
            const auto next = m_entries.upper_bound(m_lastRepeated);
            return (next != m_entries.end() ? next : m_entries.begin())->first;
        }
        // By turns too, or low ids would be passed on more often than high ones.
        const auto next = m_news.upper_bound(m_lastNews);
        return next != m_news.end() ? *next : *m_news.begin();
    }

    Entries::iterator Erase(Entries::iterator entry)
    {
        const PeerId sender = entry->second.sender;
        Keys& own = m_bySender.at(sender);
        own.erase(entry->second.place);
        Recount(sender, own.size() + 1);
        m_news.erase(entry->first);
        return m_entries.erase(entry);
    }

    /** The sender's number of entries has changed from `before`. */
    void Recount(PeerId sender, std::size_t before)
    {
        m_shares.erase({before, sender});
        if (const std::size_t now = m_bySender.at(sender).size(); now > 0)
        {
            m_shares.emplace(now, sender);
        }
        else
        {
            m_bySender.erase(sender);
        }
    }

    Entries m_entries;
    std::map<PeerId, Keys> m_bySender;                 //!< Oldest first.
    std::set<std::pair<std::size_t, PeerId>> m_shares; //!< Each sender's number of entries.
    std::set<Key> m_news;
    Key m_lastNews{};
    Key m_lastRepeated{};
};

/** What one turn will send in each context, for as long as that fits in so many bytes. */
template <typename Item>
class Batch
{
  public:
    Batch(const Discovery::Host& host, double bytes, bool passedOn)
        : m_host(host),
          m_left(bytes),
          m_passedOn(passedOn)
    {
    }

    bool HasRoom(Context context) const
    {
        return GetExtraCost(context) <= m_left;
    }

    void Add(Context context, const Item& item)
    {
        m_left -= GetExtraCost(context);
        items[context].push_back(item);
    }

    std::map<Context, std::vector<Item>> items;

  private:
    double GetExtraCost(Context context) const
    {
        const auto own = items.find(context);
        const std::size_t count = own != items.end() ? own->second.size() : 0;
        return m_host.GetCost(Discovery::NEARBY, count + 1, m_passedOn) -
               m_host.GetCost(Discovery::NEARBY, count, m_passedOn);
    }

    const Discovery::Host& m_host;
    double m_left;
    bool m_passedOn;
};

/** Tells those nearby its own records, within a budget, and answers a lookup from what it was told.
 */
class GossipDiscovery : public Discovery
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<GossipDiscovery, Discovery>("GossipDiscovery")
                .AddAttribute("Budget",
                              "Bytes that a peer may tell each second, with IP and UDP headers.",
                              DoubleValue(4000),
                              MakeDoubleAccessor(&GossipDiscovery::m_budget),
                              MakeDoubleChecker<double>(1e-3, 1e9))
                .AddAttribute("Interval",
                              "Time between a peer's turns to tell.",
                              TimeValue(Seconds(1)),
                              MakeTimeAccessor(&GossipDiscovery::m_interval),
                              MakeTimeChecker(MilliSeconds(1)))
                .AddAttribute("Capacity",
                              "Most recommendations that a peer keeps.",
                              UintegerValue(2048),
                              MakeUintegerAccessor(&GossipDiscovery::m_capacity),
                              MakeUintegerChecker<uint32_t>(1))
                .AddAttribute("Lifetime",
                              "Rounds for which one is kept, from when its witness said it.",
                              DoubleValue(100),
                              MakeDoubleAccessor(&GossipDiscovery::m_lifetime),
                              MakeDoubleChecker<double>(1e-6))
                .AddAttribute(
                    "AskBelow",
                    "A lookup also asks by broadcast if the store has fewer witnesses than this.",
                    UintegerValue(0),
                    MakeUintegerAccessor(&GossipDiscovery::m_askBelow),
                    MakeUintegerChecker<uint32_t>())
                .AddAttribute("Relay",
                              "Share of the budget in which others' records are passed on.",
                              DoubleValue(0),
                              MakeDoubleAccessor(&GossipDiscovery::m_relay),
                              MakeDoubleChecker<double>(0, 0.99));
        return tid;
    }

    void OnStart() override
    {
        const auto steps = static_cast<double>(m_interval.GetTimeStep());
        GetHost().After(TimeStep(1 + steps * GetHost().GetRandom().Uniform()),
                        [this] { TakeTurn(); });
    }

    void OnRating(const Rating& rating, const Advice&) override
    {
        const Subject subject{rating.context, rating.target};
        m_contexts.insert(rating.context);
        if (!std::exchange(m_rated[subject], true))
        {
            m_changed.push_back(subject);
        }
    }

    void OnTold(PeerId sender, Context context, const std::vector<Word>& heard) override
    {
        for (const Word& said : heard)
        {
            if (said.saidAt >= GetOldestKept())
            {
                m_store.Put(sender, context, said, m_capacity);
            }
        }
    }

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        m_contexts.insert(lookup.GetContext());
        std::set<PeerId> witnesses;
        for (const Word& said : FindNewestFirst(lookup.GetContext(), lookup.GetTargets()))
        {
            lookup.Recall(said);
            witnesses.insert(said.witness);
        }
        for (const Word& said : FindNewestFirst(lookup.GetContext(), lookup.GetReferences()))
        {
            lookup.Recall(said);
        }
        if (witnesses.size() < m_askBelow)
        {
            lookup.Broadcast();
        }
        return nullptr;
    }

    std::size_t GetStateBytes() const override
    {
        constexpr std::size_t RECORD_BYTES = 48; // Three ids, a context, and four numbers.
        return RECORD_BYTES * m_store.GetSize() + sizeof(Subject) * m_rated.size();
    }

  private:
    using Subject = std::pair<Context, PeerId>;

    double GetOldestKept() const
    {
        return GetHost().GetRound() - m_lifetime;
    }

    std::vector<Word> FindNewestFirst(Context context, const std::vector<PeerId>& targets) const
    {
        std::vector<Word> found;
        for (const PeerId target : targets)
        {
            m_store.Find(context, target, found);
        }
        const double oldest = GetOldestKept();
        boost::remove_erase_if(found, [&](const Word& said) { return said.saidAt < oldest; });
        std::stable_sort(found.begin(), found.end(), [](const auto& a, const auto& b) {
            return a.saidAt > b.saidAt;
        });
        return found;
    }

    void TakeTurn()
    {
        Host& host = GetHost();
        host.After(m_interval, [this] { TakeTurn(); });
        if (host.GetRound() >= m_nextSweep)
        {
            m_store.ForgetBefore(GetOldestKept());
            m_nextSweep = host.GetRound() + m_lifetime / 8;
        }
        if (!host.IsPresent())
        {
            return;
        }
        // What a turn leaves is not saved up, unless it takes several to afford one record.
        const auto earn = [&](double& credit, double share, bool passedOn) {
            const double earned = share * m_budget * m_interval.GetSeconds();
            credit = std::min(credit + earned,
                              std::max<double>(earned, host.GetCost(NEARBY, 1, passedOn)));
        };
        earn(m_ownCredit, 1 - m_relay, false);
        TellOwn();
        if (m_relay > 0)
        {
            earn(m_relayCredit, m_relay, true);
            PassOthersOn();
        }
    }

    /** The new and changed records, and then the others by turns; none twice. */
    void TellOwn()
    {
        Batch<PeerId> batch(GetHost(), m_ownCredit, false);
        std::set<Subject> taken;
        const auto takeFrom = [&](std::deque<Subject>& queue) {
            for (; !queue.empty() && batch.HasRoom(queue.front().first); queue.pop_front())
            {
                const Subject subject = queue.front();
                if (const auto rated = m_rated.find(subject);
                    rated != m_rated.end() && &queue == &m_changed)
                {
                    rated->second = false;
                }
                if (HasWord(subject) && taken.insert(subject).second)
                {
                    batch.Add(subject.first, subject.second);
                }
            }
            return queue.empty();
        };
        if (takeFrom(m_changed) && takeFrom(m_repeats))
        {
            ListRepeats();
            takeFrom(m_repeats);
        }
        for (const auto& [context, targets] : batch.items)
        {
            m_ownCredit -= GetHost().Tell(NEARBY, targets, context);
        }
    }

    bool HasWord(const Subject& subject) const
    {
        Host& host = GetHost();
        return std::binary_search(m_invented.begin(), m_invented.end(), subject.second) ||
               host.GetModel().Recommend(subject.second, subject.first, host.GetRound());
    }

    void ListRepeats()
    {
        m_invented = GetHost().ListInvented();
        std::vector<Subject> subjects;
        for (auto rated = m_rated.begin(); rated != m_rated.end();)
        {
            // One that the model has forgotten comes back with its next rating.
            const bool kept = HasWord(rated->first);
            if (kept &&
                !std::binary_search(m_invented.begin(), m_invented.end(), rated->first.second))
            {
                subjects.push_back(rated->first);
            }
            rated = kept ? std::next(rated) : m_rated.erase(rated);
        }
        for (const Context context : m_contexts)
        {
            for (const PeerId target : m_invented)
            {
                subjects.emplace_back(context, target);
            }
        }
        GetHost().GetRandom().Shuffle(subjects);
        m_repeats.assign(subjects.begin(), subjects.end());
    }

    void PassOthersOn()
    {
        Batch<Word> batch(GetHost(), m_relayCredit, true);
        std::set<std::tuple<Context, PeerId, PeerId>> taken;
        // Each is met at most twice: as news, and in its turn.
        for (std::size_t left = 2 * m_store.GetSize(); left > 0 && taken.size() < m_store.GetSize();
             --left)
        {
            const auto [context, said] = m_store.PeekNextToPassOn();
            if (!batch.HasRoom(context))
            {
                break;
            }
            m_store.MarkPassedOn();
            if (taken.emplace(context, said.target, said.witness).second &&
                said.saidAt >= GetOldestKept())
            {
                batch.Add(context, said);
            }
        }
        for (const auto& [context, heard] : batch.items)
        {
            m_relayCredit -= GetHost().PassOn(NEARBY, heard, context);
        }
    }

    double m_budget{};
    Time m_interval;
    uint32_t m_capacity{};
    double m_lifetime{};
    uint32_t m_askBelow{};
    double m_relay{};

    GossipStore m_store;
    double m_nextSweep{0}; //!< A round.
    double m_ownCredit{0}; //!< Bytes. A sybil's further identities can take it below 0.
    double m_relayCredit{0};
    std::map<Subject, bool> m_rated; //!< Whether each is in m_changed.
    std::deque<Subject> m_changed;
    std::deque<Subject> m_repeats;
    std::set<Context> m_contexts;   //!< In which it deals, and so in which a liar invents.
    std::vector<PeerId> m_invented; //!< Sorted.
};

NS_TRUST_REGISTER(GossipDiscovery,
                  "gossip",
                  "tell those nearby, within a budget of bytes, and answer from what was heard");

} // namespace

} // namespace ns3::trust::detail
