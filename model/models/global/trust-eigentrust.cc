// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/double.h"
#include "ns3/trust-global-model.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <boost/container/flat_map.hpp>
#include <boost/range/adaptor/map.hpp>
#include <boost/range/numeric.hpp>

#include <algorithm>
#include <unordered_map>

namespace ns3::trust
{
namespace
{

using namespace toolkit;
using boost::adaptors::values;

using PeerValues = boost::container::flat_map<PeerId, double>;

/** max(sat - unsat, 0). A balance within the rounding of a float is none. */
double
Satisfaction(const Recommendation& said)
{
    const double balance = said.Good() - said.Bad();
    return balance > 1e-6 * said.count ? balance : 0;
}

/**
 * Iterates x = (1 - a) C'x + a p with empty rows left empty. Their mass would go to p, as the
 * teleport's does, so t is x divided by its sum.
 */
class EigenTrustKeeper : public ScoreKeeper
{
  public:
    EigenTrustKeeper(double teleport, uint32_t iterations, GlobalModel::Priors priors)
        : m_teleport(teleport),
          m_iterations(iterations),
          m_priors(std::move(priors)),
          m_total(teleport)
    {
    }

    uint32_t GetSteps() const override
    {
        return m_iterations + 3;
    }

    void Step(uint32_t step, Post& post) override
    {
        if (step == 0)
        {
            SendRowSums(post);
            return;
        }
        if (step > 1 && step <= m_iterations + 1)
        {
            Iterate();
        }
        if (step <= m_iterations)
        {
            SendShares(post);
        }
        else if (step == m_iterations + 1)
        {
            SendEarned(post);
        }
        else
        {
            SendTotal(post);
        }
    }

    void Receive(const Score& score, PeerId fromManager) override
    {
        switch (score.kind)
        {
        case ROW_SUM:
            m_rowSums[score.subject][fromManager] = score.value;
            break;
        case SHARE:
            m_shares[score.subject] = score.value;
            break;
        case EARNED:
            m_earnedByManager[fromManager] = score.value;
            break;
        default:
            m_total = std::max(score.value, m_teleport);
        }
    }

    Advice Answer(PeerId target, double) override
    {
        return AsScore(std::min(Unscaled(target, m_settled) / m_total, 1.0));
    }

    std::size_t GetStateBytes() const override
    {
        return ScoreKeeper::GetStateBytes() + BytesOf(m_edges) + BytesWithin(m_rowSums) +
               BytesOf(m_shares) + BytesOf(m_earned) + BytesOf(m_settled);
    }

  private:
    enum Kind : uint8_t
    {
        ROW_SUM,
        SHARE,
        EARNED,
        TOTAL
    };

    struct Edge
    {
        PeerId target;
        const double* share; //!< The rater's, in m_shares.
        double satisfaction;
    };

    double Prior(PeerId peer) const
    {
        const auto& [identities, trusted] = m_priors;
        if (trusted.empty())
        {
            return 1.0 / identities; // For a later identity too, or its age would give it away.
        }
        return std::binary_search(trusted.begin(), trusted.end(), peer) ? 1.0 / trusted.size() : 0;
    }

    double Unscaled(PeerId peer, const PeerValues& earned) const
    {
        return ValueOr(earned, peer, 0) + m_teleport * Prior(peer);
    }

    /** Fix the ratings for this epoch, and tell each rater's manager how much of its row is here.
     */
    void SendRowSums(Post& post)
    {
        m_edges.clear();
        std::map<PeerId, double> sums;
        for (const auto& [target, column] : GetPublished())
        {
            for (const auto& [rater, published] : column)
            {
                const double satisfaction = Satisfaction(published.said);
                // A rater that had satisfaction here must be able to take it back.
                if (satisfaction > 0 || m_shares.count(rater) > 0)
                {
                    sums[rater] += satisfaction;
                }
                if (satisfaction > 0)
                {
                    m_edges.push_back({target, &m_shares[rater], satisfaction});
                }
            }
        }
        for (const auto& [rater, sum] : sums)
        {
            post.Send(post.GetManagerOf(rater), {ROW_SUM, rater, sum});
        }
    }

    /** x_i over the sum of row i, to each manager that holds a part of the row. */
    void SendShares(Post& post) const
    {
        for (const auto& [rater, parts] : m_rowSums)
        {
            const double sum = boost::accumulate(values(parts), 0.0);
            for (const auto& [manager, part] : parts)
            {
                if (part > 0)
                {
                    post.Send(manager, {SHARE, rater, Unscaled(rater, m_earned) / sum});
                }
            }
        }
    }

    void Iterate()
    {
        m_earned.clear();
        for (const Edge& edge : m_edges)
        {
            // No x exceeds 1; the bound keeps a stale share, after a loss, from feeding back
            // without end.
            double& earned = m_earned.try_emplace(m_earned.end(), edge.target, 0.0)->second;
            earned = std::min(1.0, earned + (1 - m_teleport) * edge.satisfaction * *edge.share);
        }
    }

    void SendEarned(Post& post)
    {
        m_settled = m_earned;
        const double sum = boost::accumulate(values(m_earned), 0.0);
        post.Send(post.GetCoordinator(), {EARNED, NO_PEER, sum});
    }

    void SendTotal(Post& post) const
    {
        if (m_earnedByManager.empty())
        {
            return;
        }
        const double total = boost::accumulate(values(m_earnedByManager), m_teleport);
        for (const PeerId manager : post.GetManagers())
        {
            post.Send(manager, {TOTAL, NO_PEER, total});
        }
    }

    double m_teleport;
    uint32_t m_iterations;
    GlobalModel::Priors m_priors;
    std::vector<Edge> m_edges;              //!< In order of target.
    std::map<PeerId, PeerValues> m_rowSums; //!< By rater, then by the manager that holds the part.
    std::unordered_map<PeerId, double> m_shares;
    PeerValues m_earned;  //!< (1 - a) C'x
    PeerValues m_settled; //!< m_earned at the end of the last epoch.
    std::map<PeerId, double> m_earnedByManager;
    double m_total;
};

class EigenTrust : public GlobalModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<EigenTrust, GlobalModel>("EigenTrust")
                .AddAttribute("Teleport",
                              "a: the weight of the pre-trusted peers in each iteration.",
                              DoubleValue(0.15),
                              MakeDoubleAccessor(&EigenTrust::m_teleport),
                              MakeDoubleChecker<double>(1e-6, 1))
                .AddAttribute("PreTrusted",
                              "Good providers that all know in advance; with 0, all peers are "
                              "pre-trusted alike.",
                              UintegerValue(0),
                              MakeUintegerAccessor(&EigenTrust::m_preTrusted),
                              MakeUintegerChecker<uint32_t>())
                .AddAttribute("Iterations",
                              "Iterations in each epoch, which starts from the last one's scores.",
                              UintegerValue(8),
                              MakeUintegerAccessor(&EigenTrust::m_iterations),
                              MakeUintegerChecker<uint32_t>(1, 1000));
        return tid;
    }

    std::unique_ptr<ScoreKeeper> CreateKeeper(const Priors& priors) const override
    {
        return std::make_unique<EigenTrustKeeper>(m_teleport, m_iterations, priors);
    }

    uint32_t GetPreTrustedCount() const override
    {
        return m_preTrusted;
    }

    bool GivesProbability() const override
    {
        return false;
    }

  private:
    /** c_ij */
    double EvaluateAlone(PeerId target, const Evidence& evidence) override
    {
        double own = 0;
        double row = 0;
        GetOwnCounts().ForEach(evidence.GetContext(), [&](PeerId peer, const Counts& counts) {
            const double satisfaction = Satisfaction(*counts.Recommend());
            row += satisfaction;
            own += peer == target ? satisfaction : 0;
        });
        return row > 0 ? own / row : 0;
    }

    double m_teleport{};
    uint32_t m_preTrusted{};
    uint32_t m_iterations{};
};

NS_TRUST_REGISTER(EigenTrust,
                  "eigentrust",
                  "global: the principal eigenvector of local trust; a rank, not a probability");

} // namespace
} // namespace ns3::trust
