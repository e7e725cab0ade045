// SPDX-License-Identifier: GPL-2.0-only

#include "trust-replay.h"

#include "../support/trust-schedule.h"

#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

NS_TRUST_REGISTER(ReplayWorkload,
                  "replay",
                  "predict each rating of a log (--ratings) from those before it");

TypeId
ReplayWorkload::GetTypeId()
{
    static TypeId tid = DeclareType<ReplayWorkload, Workload>("ReplayWorkload")
                            .AddAttribute("LogRound",
                                          "The log's time that makes one round.",
                                          TimeValue(Days(1)),
                                          MakeTimeAccessor(&ReplayWorkload::m_logRound),
                                          MakeTimeChecker(MilliSeconds(1)));
    return tid;
}

void
ReplayWorkload::SetLog(std::shared_ptr<const std::vector<Row>> rows)
{
    m_rows = std::move(rows);
}

std::string
ReplayWorkload::GetDefaultDiscovery() const
{
    return "manager";
}

double
ReplayWorkload::GetRoundOf(const Row& row) const
{
    return (row.seconds - m_rows->front().seconds) / m_logRound.GetSeconds();
}

void
ReplayWorkload::SetUp()
{
    if (!m_rows || m_rows->empty())
    {
        throw InputError(
            "replay needs a rating log: give --ratings=FILE, or call TrustHelper::LoadRatings");
    }
    for (const Row& row : *m_rows)
    {
        if (std::max(row.rater, row.target) >= m_peers.size())
        {
            throw InputError("the rating log has more peers than there are nodes");
        }
    }
    constexpr double MOST_ROUNDS = 1e6;
    const double all = std::floor(GetRoundOf(m_rows->back())) + 1;
    const double rounds = GetRounds() > 0 ? std::min<double>(GetRounds(), all) : all;
    if (rounds > MOST_ROUNDS)
    {
        throw InputError(
            "the log spans over a million rounds; raise ns3::trust::ReplayWorkload::LogRound");
    }
    SetRounds(rounds);
    GetPopulation().truth.rolesGiveQuality = false;
    m_peersServe = false;
}

void
ReplayWorkload::StartRound(uint32_t)
{
    After(Time(), [this] { PlayNext(); });
}

void
ReplayWorkload::PlayNext()
{
    if (m_next == m_rows->size() || GetCommunity().calendar.IsOver() ||
        GetRoundOf((*m_rows)[m_next]) >= GetRoundsStarted())
    {
        NextRound();
        return;
    }
    const Row& row = (*m_rows)[m_next++];
    GetCommunity().calendar.round = GetRoundOf(row);
    Peer* rater = m_peers[row.rater];
    AfterOn(rater->node->GetId(), Time(), [this, rater, &row] {
        rater->requester.Evaluate(
            {row.target},
            row.context,
            rater->settings.lookupTimeout,
            [this, rater, &row](const LookupResult& result) {
                m_predictionTrace(row.rater, result.candidates[0].trust, row.value);
                rater->Report({row.target, row.value, rater->Now(), row.amount, row.context},
                              [this] { PlayNext(); });
            });
    });
}

} // namespace ns3::trust::detail
