// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/trust-workload.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>

namespace ns3::trust
{

namespace
{

using namespace toolkit;

/** Goes through a rating log, one row at a time: look the target up, score the prediction, rate,
 * publish. */
class ReplayWorkload : public Workload
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<ReplayWorkload, Workload>("ReplayWorkload")
                                .AddAttribute("LogRound",
                                              "The log's time that makes one round.",
                                              TimeValue(Days(1)),
                                              MakeTimeAccessor(&ReplayWorkload::m_logRound),
                                              MakeTimeChecker(MilliSeconds(1)));
        return tid;
    }

    Plan GetPlan() const override
    {
        Plan plan;
        plan.discovery = "manager";
        plan.peersServe = false;
        plan.playsLog = true;
        plan.rounds = plan.routedRounds = 0;
        plan.raters = "honest";
        return plan;
    }

  private:
    double GetRoundOf(const LogEntry& row) const
    {
        return (row.rating.time - GetWorld().GetLog().front().rating.time) /
               m_logRound.GetSeconds();
    }

    void SetUp() override
    {
        const std::vector<LogEntry>& log = GetWorld().GetLog();
        if (log.empty())
        {
            throw InputError(
                "replay needs a rating log: give --ratings=FILE, or call TrustHelper::LoadRatings");
        }
        for (const LogEntry& row : log)
        {
            if (std::max(row.rater, row.rating.target) >= GetWorld().GetPeerCount())
            {
                throw InputError("the rating log has more peers than there are nodes");
            }
        }
        constexpr double MOST_ROUNDS = 1e6;
        const double all = std::floor(GetRoundOf(log.back())) + 1;
        const double rounds = GetRounds() > 0 ? std::min<double>(GetRounds(), all) : all;
        if (rounds > MOST_ROUNDS)
        {
            throw InputError(
                "the log spans over a million rounds; raise ns3::trust::ReplayWorkload::LogRound");
        }
        SetAttribute("Rounds", UintegerValue(rounds));
    }

    void StartRound(uint32_t) override
    {
        GetWorld().After(Time(), [this] { PlayNext(); });
    }

    void PlayNext()
    {
        World& world = GetWorld();
        const std::vector<LogEntry>& log = world.GetLog();
        if (m_next == log.size() || GetRoundOf(log[m_next]) >= GetRoundsStarted() ||
            !world.SetTime(GetRoundOf(log[m_next])))
        {
            world.EndRound();
            return;
        }
        const LogEntry& row = log[m_next++];
        Handle& rater = world.GetPeer(row.rater);
        const auto rate = [this, &rater, &row](const LookupResult& result) {
            GetWorld().ScorePrediction(row.rater, result.candidates[0].trust, row.rating.value);
            rater.Rate(row.rating, [this] { PlayNext(); });
        };
        rater.After(Time(), [&rater, &row, rate] {
            rater.GetApplication().Evaluate({row.rating.target}, row.rating.context, rate);
        });
    }

    Time m_logRound;
    std::size_t m_next{0};
};

NS_TRUST_REGISTER(ReplayWorkload,
                  "replay",
                  "predict each rating of a log (--ratings) from those before it");

} // namespace

} // namespace ns3::trust
