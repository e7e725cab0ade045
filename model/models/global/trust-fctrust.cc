// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/double.h"
#include "ns3/trust-counts.h"
#include "ns3/trust-global-model.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <boost/container/flat_map.hpp>
#include <boost/range/adaptor/map.hpp>
#include <boost/range/numeric.hpp>

#include <cmath>
#include <unordered_map>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

using PeerValues = boost::container::flat_map<PeerId, double>;

/** The manager of i holds D_ji, and is sent the whole row of each of i's raters j. */
class FcTrustKeeper : public ScoreKeeper
{
  public:
    FcTrustKeeper(double threshold, double base, uint32_t iterations)
        : m_threshold(threshold),
          m_base(base),
          m_iterations(iterations)
    {
    }

    uint32_t GetSteps() const override
    {
        return m_iterations + 2;
    }

    void Step(uint32_t step, Post& post) override
    {
        if (step == 0)
        {
            SendEntries(post);
            return;
        }
        if (step == 1)
        {
            SendRows(post);
        }
        if (step == 2)
        {
            UpdateCredibility(post);
        }
        if (step >= 2)
        {
            Iterate();
        }
        if (step + 1 < GetSteps())
        {
            SendTrust(post);
        }
    }

    void Receive(const Score& score, PeerId fromManager) override
    {
        switch (score.kind)
        {
        case ENTRY:
            m_rows[score.subject][score.other] = std::min(score.value, 1.0);
            break;
        case DEALS_THERE:
            m_dealsByManager[score.subject][fromManager] = score.value;
            break;
        case DEALS:
            m_deals[score.subject] = score.value;
            break;
        default:
            m_raterTrust[score.subject] = std::min(score.value, 1.0);
        }
    }

    Advice Answer(PeerId target, double) override
    {
        return AsScore(ValueOr(m_trust, target, 0.5));
    }

    std::size_t GetStateBytes() const override
    {
        return ScoreKeeper::GetStateBytes() + BytesWithin(m_feedback) + BytesWithin(m_rows) +
               BytesWithin(m_dealsByManager) + BytesOf(m_deals) + BytesOf(m_raterTrust) +
               BytesOf(m_trust);
    }

  private:
    enum Kind : uint8_t
    {
        ENTRY,
        DEALS_THERE,
        DEALS,
        TRUST
    };

    struct Feedback
    {
        double rating{0}; //!< D_ji
        double deals{0};  //!< m
        double similarity{0.5};
        double credibility{0};
    };

    void SendEntries(Post& post)
    {
        std::map<PeerId, double> deals;
        for (const auto& [target, column] : GetPublished())
        {
            for (const auto& [rater, published] : column)
            {
                Feedback& feedback = m_feedback[target][rater];
                feedback.rating = published.said.value;
                feedback.deals = published.said.count;
                deals[rater] += feedback.deals;
                post.Send(post.GetManagerOf(rater), {ENTRY, rater, feedback.rating, target});
            }
        }
        for (const auto& [rater, count] : deals)
        {
            post.Send(post.GetManagerOf(rater), {DEALS_THERE, rater, count});
        }
    }

    void SendRows(Post& post)
    {
        for (const auto& [rater, parts] : m_dealsByManager)
        {
            const double deals = boost::accumulate(boost::adaptors::values(parts), 0.0);
            for (const auto& part : parts)
            {
                post.Send(part.first, {DEALS, rater, deals});
                for (const auto& [partner, rating] : m_rows[rater])
                {
                    post.Send(part.first, {ENTRY, rater, rating, partner});
                }
            }
        }
    }

    void UpdateCredibility(Post& post)
    {
        for (auto& [target, column] : m_feedback)
        {
            const PeerValues& own = m_rows[target];
            for (auto& [rater, feedback] : column)
            {
                Mean difference;
                for (const auto& [partner, rating] : m_rows[rater])
                {
                    if (const auto common = own.find(partner); common != own.end())
                    {
                        difference.Add(std::abs(rating - common->second));
                    }
                }
                double& similarity = feedback.similarity;
                if (const double dif = difference.Get(); difference.HasWeight())
                {
                    similarity += dif < m_threshold ? (1 - similarity) / 2 * (1 - dif / m_threshold)
                                                    : -similarity / 2 * (1 - m_threshold / dif);
                }
                const double m = feedback.deals;
                feedback.credibility =
                    m > 0 ? m / std::max(m, m_deals[rater]) * std::pow(m_base, 1 / m) * similarity
                          : 0;
                post.TellCredibility(rater, similarity, false);
            }
        }
    }

    void Iterate()
    {
        m_trust.clear(); // Filled in order, so that no insertion moves the rest.
        for (const auto& [target, column] : m_feedback)
        {
            Mean trust;
            for (const auto& [rater, feedback] : column)
            {
                trust.Add(feedback.rating,
                          feedback.credibility *
                              m_raterTrust.try_emplace(rater, 0.5).first->second);
            }
            m_trust[target] = trust.Get();
        }
    }

    void SendTrust(Post& post) const
    {
        for (const auto& [rater, parts] : m_dealsByManager)
        {
            for (const auto& part : parts)
            {
                post.Send(part.first, {TRUST, rater, ValueOr(m_trust, rater, 0.5)});
            }
        }
    }

    double m_threshold;
    double m_base;
    uint32_t m_iterations;
    /** By target, then rater. */
    std::map<PeerId, boost::container::flat_map<PeerId, Feedback>> m_feedback;
    std::map<PeerId, PeerValues> m_rows;           //!< By rater, then partner.
    std::map<PeerId, PeerValues> m_dealsByManager; //!< Of the raters managed here.
    std::unordered_map<PeerId, double> m_deals;    //!< n
    std::unordered_map<PeerId, double> m_raterTrust;
    PeerValues m_trust;
};

class FcTrust : public GlobalModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<FcTrust, GlobalModel>("FcTrust")
                .AddAttribute("Threshold",
                              "th: the mean difference of ratings below which similarity grows.",
                              DoubleValue(0.25),
                              MakeDoubleAccessor(&FcTrust::m_threshold),
                              MakeDoubleChecker<double>(1e-6, 1))
                .AddAttribute("Base",
                              "The density of m deals is multiplied by Base^(1/m).",
                              DoubleValue(0.5),
                              MakeDoubleAccessor(&FcTrust::m_base),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("Iterations",
                              "Iterations in each epoch, which starts from the last one's scores.",
                              UintegerValue(5),
                              MakeUintegerAccessor(&FcTrust::m_iterations),
                              MakeUintegerChecker<uint32_t>(1, 1000));
        return tid;
    }

    std::unique_ptr<ScoreKeeper> CreateKeeper(const Priors&) const override
    {
        return std::make_unique<FcTrustKeeper>(m_threshold, m_base, m_iterations);
    }

  private:
    double m_threshold{};
    double m_base{};
    uint32_t m_iterations{};
};

NS_TRUST_REGISTER(
    FcTrust,
    "fctrust",
    "global, FCTrust-style: witnesses weighted by density, similarity and their own trust");

} // namespace
} // namespace ns3::trust
