// SPDX-License-Identifier: GPL-2.0-only

#include "trust-disc-routing.h"

#include <boost/range/algorithm/find_if.hpp>
#include <boost/range/algorithm_ext/erase.hpp>

#include <algorithm>
#include <optional>

namespace ns3::trust::detail
{

namespace
{

/**
 * RFC 3626. A node learns its neighbours and theirs from HELLOs, and the rest from TCs, which only
 * chosen relays pass on. It believes each until its hold time is over, whatever the medium says.
 */
class Olsr : public DiscRouting
{
  public:
    explicit Olsr(const Setup& setup)
        : DiscRouting(setup),
          m_routers(m_nodes),
          m_search(m_nodes)
    {
        for (Router& router : m_routers)
        {
            router.topology.resize(m_nodes);
        }
        m_agenda.After({}, [this] { SendHellos(); });
        m_agenda.After({}, [this] { SendTcs(); });
    }

  private:
    struct Listed
    {
        uint16_t node;
        bool heard;     //!< The sender hears it.
        bool symmetric; //!< And is heard by it.
        bool relay;     //!< The sender has chosen it.
    };

    /** The nodes that have chosen the origin as a relay. */
    struct Tc
    {
        uint16_t origin;
        uint32_t number;
        Nanos changedAt;
        std::vector<uint16_t> selectors;
    };

    struct Bundle
    {
        std::optional<std::vector<Listed>> hello;
        std::vector<std::shared_ptr<const Tc>> tcs;
    };

    struct TwoHop
    {
        uint16_t node;
        Nanos since;
    };

    struct Link
    {
        uint16_t node;
        Nanos heardUntil{};
        Nanos symmetricUntil{};
        Nanos listedUntil{};
        Nanos selectsUntil{};
        std::vector<TwoHop> twoHops{}; //!< In order of node.
    };

    struct Known
    {
        std::shared_ptr<const Tc> tc;
        uint32_t number{0}; //!< The TC's.
        Nanos until{};
    };

    struct Router
    {
        std::vector<Link> links;     //!< In order of node.
        std::vector<Known> topology; //!< By origin.
        std::shared_ptr<Bundle> outgoing;
    };

    /** A node's place in one search. */
    struct Reached
    {
        uint64_t search{0};
        uint16_t hops{0};
        uint16_t next{NOBODY};
        Nanos rank{}; //!< Of equally short routes, the lowest is taken.
    };

    static constexpr int HOLD_INTERVALS = 3;

    Bundle& GetOutgoing(uint32_t at)
    {
        std::shared_ptr<Bundle>& outgoing = m_routers[at].outgoing;
        if (!outgoing)
        {
            outgoing = std::make_shared<Bundle>();
            m_agenda.After(UpTo(m_helloInterval / 4), [this, at] { Flush(at); });
        }
        return *outgoing;
    }

    void Flush(uint32_t at)
    {
        const std::shared_ptr<const Bundle> bundle = std::move(m_routers[at].outgoing);
        uint32_t bytes = 4 + (bundle->hello ? 16 + 8 * bundle->hello->size() : 0);
        for (const auto& tc : bundle->tcs)
        {
            bytes += 16 + 4 * tc->selectors.size();
        }
        SendControl(at, EVERYONE, bytes, [this, at, bundle](uint32_t receiver) {
            Receive(receiver, at, *bundle);
        });
    }

    void SendHellos()
    {
        for (uint32_t at = 0; at < m_nodes; ++at)
        {
            auto& links = m_routers[at].links;
            boost::remove_erase_if(links, [this](const Link& l) { return l.listedUntil < Now(); });
            std::vector<Listed> hello;
            hello.reserve(links.size());
            for (const Link& link : links)
            {
                hello.push_back({link.node, link.heardUntil > Now(), IsSymmetric(link), false});
            }
            ChooseRelays(at, hello);
            GetOutgoing(at).hello = std::move(hello);
        }
        m_agenda.After(m_helloInterval, [this] { SendHellos(); });
    }

    bool IsSymmetric(const Link& link) const
    {
        return link.symmetricUntil > Now();
    }

    /** Section 8.3.1: cover all two-hop neighbours, first by those that alone reach one. */
    void ChooseRelays(uint32_t at, std::vector<Listed>& hello)
    {
        const std::vector<Link>& links = m_routers[at].links;
        std::vector<uint16_t> ways(m_nodes); // To each node that is not yet covered.
        const auto visit = [this](const Link& link, auto use) {
            for (const TwoHop& twoHop : link.twoHops)
            {
                if (IsSymmetric(link))
                {
                    use(twoHop.node);
                }
            }
        };
        for (const Link& link : links)
        {
            visit(link, [&](uint16_t node) { ++ways[node]; });
        }
        for (const Link& link : links)
        {
            ways[link.node] = IsSymmetric(link) ? 0 : ways[link.node];
        }
        while (true)
        {
            std::pair<bool, uint32_t> most{};
            std::size_t best = 0;
            for (std::size_t i = 0; i < links.size(); ++i)
            {
                std::pair<bool, uint32_t> worth{};
                visit(links[i], [&](uint16_t node) {
                    worth = {worth.first || ways[node] == 1, worth.second + (ways[node] > 0)};
                });
                best = worth > most ? i : best;
                most = std::max(most, worth);
            }
            if (most.second == 0)
            {
                return;
            }
            hello[best].relay = true;
            visit(links[best], [&](uint16_t node) { ways[node] = 0; });
        }
    }

    void SendTcs()
    {
        for (uint32_t at = 0; at < m_nodes; ++at)
        {
            Known& own = m_routers[at].topology[at];
            Tc tc{static_cast<uint16_t>(at), own.number + 1, Now(), {}};
            for (const Link& link : m_routers[at].links)
            {
                if (IsSymmetric(link) && link.selectsUntil > Now())
                {
                    tc.selectors.push_back(link.node);
                }
            }
            if (!tc.selectors.empty())
            {
                tc.changedAt =
                    own.tc && own.tc->selectors == tc.selectors ? own.tc->changedAt : Now();
                own.number = tc.number;
                own.tc = std::make_shared<Tc>(std::move(tc));
                GetOutgoing(at).tcs.push_back(own.tc);
            }
        }
        m_agenda.After(m_tcInterval, [this] { SendTcs(); });
    }

    void Receive(uint32_t at, uint16_t from, const Bundle& bundle)
    {
        Router& router = m_routers[at];
        auto link = boost::find_if(router.links, [from](const Link& l) { return l.node >= from; });
        if (link == router.links.end() || link->node != from)
        {
            if (!bundle.hello)
            {
                return;
            }
            link = router.links.insert(link, {from});
        }
        if (bundle.hello)
        {
            ReadHello(at, *link, *bundle.hello);
        }
        for (const auto& tc : bundle.tcs)
        {
            if (Known& known = router.topology[tc->origin];
                IsSymmetric(*link) && tc->number > known.number)
            {
                known = {tc, tc->number, Now() + HOLD_INTERVALS * m_tcInterval};
                if (link->selectsUntil > Now())
                {
                    GetOutgoing(at).tcs.push_back(tc);
                }
            }
        }
    }

    void ReadHello(uint32_t at, Link& link, const std::vector<Listed>& hello)
    {
        const Nanos hold = HOLD_INTERVALS * m_helloInterval;
        if (!IsSymmetric(link))
        {
            link.twoHops.clear();
            link.selectsUntil = {};
        }
        link.heardUntil = Now() + hold;
        link.listedUntil = std::max(link.listedUntil, link.heardUntil);
        std::vector<TwoHop> twoHops;
        twoHops.reserve(hello.size());
        auto old = link.twoHops.begin();
        for (const Listed& listed : hello)
        {
            if (listed.node == at)
            {
                link.symmetricUntil = listed.heard ? Now() + hold : Nanos();
                link.listedUntil = std::max(link.listedUntil, link.symmetricUntil + hold);
                link.selectsUntil = listed.relay ? Now() + hold : link.selectsUntil;
            }
            else if (listed.symmetric)
            {
                old = std::find_if(old, link.twoHops.end(), [&](const TwoHop& t) {
                    return t.node >= listed.node;
                });
                const bool known = old != link.twoHops.end() && old->node == listed.node;
                twoHops.push_back({listed.node, known ? old->since : Now()});
            }
        }
        link.twoHops = std::move(twoHops);
    }

    /** Section 10. As in ns-3, ties go to the newest two-hop link and to the oldest TC. */
    uint16_t FindNextHop(uint32_t at, uint32_t to)
    {
        const Router& router = m_routers[at];
        ++m_searches;
        m_frontier.clear();
        const auto reach = [this](uint16_t node, uint16_t hops, uint16_t next, Nanos rank) {
            Reached& reached = m_search[node];
            const bool first = reached.search != m_searches;
            if (first || (reached.hops == hops && rank < reached.rank))
            {
                reached = {m_searches, hops, next, rank};
            }
            if (first && hops >= 2)
            {
                m_frontier.push_back(node);
            }
        };
        const auto found = [&] { return m_search[to].search == m_searches; };
        reach(at, 0, NOBODY, {});
        for (const Link& link : router.links)
        {
            if (IsSymmetric(link))
            {
                reach(link.node, 1, link.node, {});
            }
        }
        if (found())
        {
            return to;
        }
        for (const Link& link : router.links)
        {
            for (const TwoHop& twoHop : link.twoHops)
            {
                if (IsSymmetric(link))
                {
                    reach(twoHop.node, 2, link.node, -twoHop.since);
                }
            }
        }
        for (std::size_t searched = 0; searched < m_frontier.size();)
        {
            const uint16_t node = m_frontier[searched++];
            const Reached last = m_search[node];
            if (found() && m_search[to].hops <= last.hops)
            {
                break;
            }
            if (const Known& known = router.topology[node]; known.until > Now())
            {
                for (const uint16_t selector : known.tc->selectors)
                {
                    reach(selector, last.hops + 1, last.next, known.tc->changedAt);
                }
            }
        }
        return found() ? m_search[to].next : NOBODY;
    }

    void Originate(const JourneyPtr& journey) override
    {
        Relay(journey->frame.from, journey);
    }

    void Relay(uint32_t at, const JourneyPtr& journey) override
    {
        Forward(at, FindNextHop(at, journey->frame.to), journey);
    }

    const Nanos m_helloInterval{ReadTime("ns3::olsr::RoutingProtocol::HelloInterval")};
    const Nanos m_tcInterval{ReadTime("ns3::olsr::RoutingProtocol::TcInterval")};
    std::vector<Router> m_routers;
    uint64_t m_searches{0};
    std::vector<Reached> m_search;
    std::vector<uint16_t> m_frontier;
};

} // namespace

std::unique_ptr<DiscRouting>
MakeOlsr(const DiscRouting::Setup& setup)
{
    return std::make_unique<Olsr>(setup);
}

} // namespace ns3::trust::detail
