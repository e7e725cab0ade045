// SPDX-License-Identifier: GPL-2.0-only

#include "trust-churn-helper.h"

#include "../model/support/trust-background.h"
#include "../model/support/trust-factory.h"
#include "../model/support/trust-schedule.h"
#include "../model/support/trust-streams.h"
#include "../model/world/trust-workload-runner.h"
#include "install/trust-limits.h"

namespace ns3::trust
{

namespace
{

constexpr double SHORTEST_SPELL = 1e-3; // Rounds.

Ptr<RandomVariableStream>
MakeSpellVariable(const std::string& what, std::string spec)
{
    if (const auto mean = detail::ParseNumber(spec))
    {
        detail::RequireBetween("the mean " + what, *mean, SHORTEST_SPELL, 1e9);
        spec = "ns3::ExponentialRandomVariable[Mean=" + spec + "]";
    }
    for (const char* needsData :
         {"ns3::EmpiricalRandomVariable", "ns3::DeterministicRandomVariable"})
    {
        if (spec.rfind(needsData, 0) == 0)
        {
            throw InputError(std::string(needsData) + " cannot be set up by attributes");
        }
    }
    if (!detail::NamesType(RandomVariableStream::GetTypeId(), spec))
    {
        throw InputError("the " + what +
                         " must be a mean in rounds or an ns-3 random variable, not " +
                         detail::Quote(spec));
    }
    return detail::MakeFactory(RandomVariableStream::GetTypeId(), what, spec)
        .Create<RandomVariableStream>();
}

struct Spells
{
    /** In rounds. */
    double Draw(bool present) const
    {
        return std::max(SHORTEST_SPELL, (present ? up : down)->GetValue());
    }

    Ptr<RandomVariableStream> up;
    Ptr<RandomVariableStream> down;
    Time round;
};

/** In so many rounds the node, which is now present or not, changes. */
void
ScheduleChange(const std::shared_ptr<const Spells>& spells,
               Ptr<Node> node,
               bool present,
               double rounds)
{
    constexpr double NEVER = 1e8; // Seconds.
    if (rounds * spells->round.GetSeconds() > NEVER)
    {
        return;
    }
    detail::InBackground(detail::Scale(spells->round, rounds), [spells, node, present] {
        (present ? detail::LeaveNetwork : detail::ReturnToNetwork)(node, detail::Absence::CHURN);
        ScheduleChange(spells, node, !present, spells->Draw(!present));
    });
}

} // namespace

ChurnHelper::ChurnHelper(const std::string& uptime, const std::string& downtime)
    : m_uptime(uptime),
      m_downtime(downtime),
      m_stream(detail::stream::CHURN)
{
    MakeSpellVariable("uptime", uptime);
    MakeSpellVariable("downtime", downtime);
}

int64_t
ChurnHelper::AssignStreams(int64_t stream)
{
    m_stream = detail::OfferStreams(stream, "ChurnHelper");
    return 2;
}

void
ChurnHelper::Install(const ApplicationContainer& applications) const
{
    const auto first =
        applications.GetN() > 0 ? DynamicCast<TrustApplication>(applications.Get(0)) : nullptr;
    if (!first || detail::PeerStack::Of(*first) == nullptr)
    {
        throw InputError("ChurnHelper needs applications that TrustHelper installed");
    }
    const auto spells =
        std::make_shared<const Spells>(Spells{MakeSpellVariable("uptime", m_uptime),
                                              MakeSpellVariable("downtime", m_downtime),
                                              detail::PeerSettings::Of(*first).roundLength.Peek()});
    const int64_t stream = detail::ClaimStreams(m_stream);
    spells->up->SetStream(stream);
    spells->down->SetStream(stream + 1);

    constexpr int SAMPLES = 100;
    double cycle = 0;
    for (int i = 0; i < SAMPLES; ++i)
    {
        cycle += spells->Draw(true) / SAMPLES;
        cycle += spells->Draw(false) / SAMPLES;
    }
    for (uint32_t i = 0; i < applications.GetN(); ++i)
    {
        // Each peer began 10 to 11 cycles ago, so that even fixed lengths are out of step.
        bool present = true;
        double change =
            spells->Draw(true) - cycle * (10 + static_cast<double>(i) / applications.GetN());
        for (int turns = 0; change <= 0 && turns < 10000; ++turns)
        {
            present = !present;
            change += spells->Draw(present);
        }
        const Ptr<Node> node = applications.Get(i)->GetNode();
        if (!present)
        {
            detail::LeaveNetwork(node, detail::Absence::CHURN);
        }
        const detail::Peer& peer = *detail::PeerStack::Of(*first);
        if (!peer.community->calendar.round)
        {
            ScheduleChange(spells, node, present, std::max(change, 0.0));
            continue;
        }
        // These rounds last as long as their work, which differs among models; so peers come and go
        // between them.
        detail::Population::Of(peer).runner->atRoundStart.emplace_back(
            [spells, node, present, change](uint32_t round) mutable {
                const bool was = present;
                for (; change <= round; change += spells->Draw(present))
                {
                    present = !present;
                }
                if (present != was)
                {
                    (present ? detail::ReturnToNetwork
                             : detail::LeaveNetwork)(node, detail::Absence::CHURN);
                }
            });
    }
}

} // namespace ns3::trust
