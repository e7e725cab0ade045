// SPDX-License-Identifier: GPL-2.0-only

#include "trust-errtrust-groups.h"

#include "ns3/double.h"
#include "ns3/trust-counts.h"
#include "ns3/trust-global-model.h"
#include "ns3/trust-registry.h"

#include <boost/container/flat_map.hpp>
#include <boost/container/flat_set.hpp>
#include <boost/range/adaptor/map.hpp>

#include <cmath>
#include <unordered_map>

namespace ns3::trust::detail
{
namespace
{

using namespace toolkit;

using PeerValues = boost::container::flat_map<PeerId, double>;

struct ErrTrustSettings
{
    double base{};
    double leastSpread{};
    double leastThreshold{};

    /** Lt */
    double LocalTrust(const Recommendation& said) const
    {
        return said.count > 0 ? said.value * std::pow(base, 1 / said.count) : 0;
    }
};

/** A peer's manager works out its Grd, as a recommender, and its Gtd, as a provider. */
class ErrTrustKeeper : public ScoreKeeper
{
  public:
    explicit ErrTrustKeeper(const ErrTrustSettings& settings)
        : m_settings(settings)
    {
    }

    uint32_t GetSteps() const override
    {
        return 7;
    }

    void Step(uint32_t step, Post& post) override
    {
        switch (step)
        {
        case 0:
            SendRated(post);
            break;
        case 1:
            SendWeights(post, false);
            break;
        case 2:
            SendColumns(post);
            break;
        case 3:
            UpdateGrd(post);
            break;
        case 4:
            SendGroups(post);
            break;
        case 5:
            SendWeights(post, true);
            break;
        default:
            UpdateGtd();
        }
    }

    void Receive(const Score& score, PeerId fromManager) override
    {
        const double value = std::min(score.value, 2.0);
        switch (score.kind)
        {
        case RATED:
            m_recommenders[score.subject].providers.insert(score.other);
            m_recommenders[score.subject].audience.insert(fromManager);
            break;
        case WEIGHT:
            m_weights[score.subject] = value;
            break;
        case LOCAL_TRUST:
            m_heardColumns[score.subject][score.other] = value;
            break;
        case GRD:
            m_allGrd[score.subject] = value;
            break;
        case FLOOR_OF_A:
            m_groups.floorOfA = value;
            break;
        default:
            m_groups.ceilingOfB = value;
        }
    }

    Advice Answer(PeerId target, double) override
    {
        return AsScore(ValueOr(m_gtd, target, 0.5));
    }

    std::size_t GetStateBytes() const override
    {
        std::size_t bytes = ScoreKeeper::GetStateBytes() + BytesWithin(m_fixed) +
                            BytesWithin(m_heardColumns) + BytesOf(m_weights) + BytesOf(m_allGrd) +
                            BytesOf(m_gtd);
        for (const auto& entry : m_recommenders)
        {
            bytes +=
                sizeof(double) + BytesOf(entry.second.providers) + BytesOf(entry.second.audience);
        }
        return bytes;
    }

  private:
    enum Kind : uint8_t
    {
        RATED,
        WEIGHT,
        LOCAL_TRUST,
        GRD,
        FLOOR_OF_A,
        CEILING_OF_B
    };

    struct Recommender
    {
        double grd{0.5};
        bool grouped{false}; //!< Until then it counts as in A.
        boost::container::flat_set<PeerId> providers;
        boost::container::flat_set<PeerId> audience; //!< Managers that hold its ratings.
    };

    double WeightOf(PeerId recommender) const
    {
        return ValueOr(m_weights, recommender, 0.5);
    }

    void SendRated(Post& post)
    {
        for (const auto& [provider, column] : GetPublished())
        {
            for (const auto& [rater, published] : column)
            {
                m_fixed[provider][rater] = m_settings.LocalTrust(published.said);
                post.Send(post.GetManagerOf(rater), {RATED, rater, 0, provider});
            }
        }
    }

    /** Grd, or 0 for a recommender that is taken for random. */
    void SendWeights(Post& post, bool regrouped)
    {
        for (auto& [peer, recommender] : m_recommenders)
        {
            recommender.grouped = recommender.grouped || regrouped;
            const bool counts = !recommender.grouped || m_groups.Counts(recommender.grd);
            for (const PeerId manager : recommender.audience)
            {
                post.Send(manager, {WEIGHT, peer, counts ? recommender.grd : 0});
            }
            if (regrouped)
            {
                post.TellCredibility(peer, recommender.grd, !counts);
            }
        }
    }

    /** Each provider's ratings, with their raters' weights, to the managers of those raters. */
    void SendColumns(Post& post) const
    {
        std::map<PeerId, boost::container::flat_set<PeerId>> ratersByManager;
        for (const auto& [provider, column] : m_fixed)
        {
            boost::container::flat_set<PeerId> managers;
            for (const auto& entry : column)
            {
                managers.insert(post.GetManagerOf(entry.first));
            }
            for (const PeerId manager : managers)
            {
                for (const auto& [rater, localTrust] : column)
                {
                    post.Send(manager, {LOCAL_TRUST, provider, localTrust, rater});
                    if (ratersByManager[manager].insert(rater).second)
                    {
                        post.Send(manager, {WEIGHT, rater, WeightOf(rater)});
                    }
                }
            }
        }
    }

    void UpdateGrd(Post& post)
    {
        for (auto& [peer, recommender] : m_recommenders)
        {
            std::unordered_map<PeerId, Mean> lrd; // By judge.
            for (const PeerId provider : recommender.providers)
            {
                const PeerValues& column = m_heardColumns[provider];
                const auto own = column.find(peer);
                for (auto judge = column.begin(); own != column.end() && judge != column.end();
                     ++judge)
                {
                    if (judge != own)
                    {
                        lrd[judge->first].Add(1 - std::abs(own->second - judge->second));
                    }
                }
            }
            Mean grd;
            for (const auto& [judge, agreement] : lrd)
            {
                grd.Add(agreement.Get(), WeightOf(judge));
            }
            recommender.grd = grd.Get(recommender.grd);
            post.Send(post.GetCoordinator(), {GRD, peer, recommender.grd});
        }
    }

    void SendGroups(Post& post) const
    {
        const auto grd = boost::copy_range<std::vector<double>>(boost::adaptors::values(m_allGrd));
        if (grd.empty())
        {
            return;
        }
        const auto groups =
            RecommenderGroups::Find(grd, m_settings.leastSpread, m_settings.leastThreshold);
        for (const PeerId manager : post.GetManagers())
        {
            post.Send(manager, {FLOOR_OF_A, NO_PEER, groups.floorOfA});
            post.Send(manager, {CEILING_OF_B, NO_PEER, groups.ceilingOfB});
        }
    }

    void UpdateGtd()
    {
        m_gtd.clear(); // Filled in order, so that no insertion moves the rest.
        for (const auto& [provider, column] : m_fixed)
        {
            Mean gtd;
            for (const auto& [rater, localTrust] : column)
            {
                gtd.Add(localTrust, WeightOf(rater));
            }
            m_gtd[provider] = gtd.Get();
        }
    }

    ErrTrustSettings m_settings;
    /** This epoch's Lt of the providers managed here, by rater. */
    std::map<PeerId, PeerValues> m_fixed;
    /** The same, of the providers that its recommenders know. */
    std::map<PeerId, PeerValues> m_heardColumns;
    std::map<PeerId, Recommender> m_recommenders;
    std::unordered_map<PeerId, double> m_weights;
    std::map<PeerId, double> m_allGrd; //!< At the coordinator.
    RecommenderGroups m_groups;
    PeerValues m_gtd;
};

class ErrTrust : public GlobalModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<ErrTrust, GlobalModel>("ErrTrust")
                .AddAttribute("Base",
                              "The mean of m ratings is multiplied by Base^(1/m).",
                              DoubleValue(0.9),
                              MakeDoubleAccessor(&ErrTrust::m_base),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute(
                    "LeastSpread",
                    "Group B is empty unless the highest and lowest Grd are this far apart.",
                    DoubleValue(0.5),
                    MakeDoubleAccessor(&ErrTrust::m_leastSpread),
                    MakeDoubleChecker<double>(0, 1))
                .AddAttribute("LeastThreshold",
                              "A floor on the threshold th; the paper has none.",
                              DoubleValue(0),
                              MakeDoubleAccessor(&ErrTrust::m_leastThreshold),
                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

    std::unique_ptr<ScoreKeeper> CreateKeeper(const Priors&) const override
    {
        return std::make_unique<ErrTrustKeeper>(GetSettings());
    }

  private:
    ErrTrustSettings GetSettings() const
    {
        return {m_base, m_leastSpread, m_leastThreshold};
    }

    double EvaluateAlone(PeerId target, const Evidence& evidence) override
    {
        const auto own = Recommend(target, evidence.GetContext(), evidence.GetTime());
        return own ? GetSettings().LocalTrust(*own) : 0.5;
    }

    double m_base{};
    double m_leastSpread{};
    double m_leastThreshold{};
};

NS_TRUST_REGISTER(ErrTrust, "errtrust", "global: ERRTrust, which isolates random recommenders");

} // namespace
} // namespace ns3::trust::detail
