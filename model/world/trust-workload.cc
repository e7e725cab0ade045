// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-workload.h"

#include "trust-workload-runner.h"

#include "ns3/pointer.h"
#include "ns3/uinteger.h"

#include <numeric>

namespace ns3::trust
{

NS_OBJECT_ENSURE_REGISTERED(Workload);

TypeId
Workload::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::trust::Workload")
            .SetParent<Object>()
            .SetGroupName("Trust")
            .AddAttribute("Rounds",
                          "Rounds to play; 0 to play until the simulator is stopped.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&Workload::m_rounds),
                          MakeUintegerChecker<uint32_t>(0, detail::MAX_ROUNDS))
            .AddAttribute("ReceiveErrorModel",
                          "Loses the workload's own packets as they arrive.",
                          PointerValue(),
                          toolkit::MakeSettingAccessor<PointerValue>(
                              &Workload::m_receiveErrorModel,
                              "no packet of the workload's own arrived"),
                          MakePointerChecker<ErrorModel>())
            .AddTraceSource("Request",
                            "A peer asks for service.",
                            MakeTraceSourceAccessor(&Workload::m_requestTrace),
                            "ns3::trust::Workload::RequestTracedCallback")
            .AddTraceSource("Flow",
                            "A packet of a flow is offered, is delivered, or meets a dropper.",
                            MakeTraceSourceAccessor(&Workload::m_flowTrace),
                            "ns3::trust::Workload::FlowTracedCallback")
            .AddTraceSource("Deal",
                            "A request for service ends.",
                            MakeTraceSourceAccessor(&Workload::m_dealTrace),
                            "ns3::trust::TrustApplication::DealTracedCallback")
            .AddTraceSource("ServiceTx",
                            "A request, offer, order or service is sent.",
                            MakeTraceSourceAccessor(&Workload::m_serviceTxTrace),
                            "ns3::trust::TrustApplication::PacketTracedCallback")
            .AddTraceSource("Prediction",
                            "A trust value meets the rating that it foretold.",
                            MakeTraceSourceAccessor(&Workload::m_predictionTrace),
                            "ns3::trust::Workload::PredictionTracedCallback");
    return tid;
}

Ptr<Workload>
Workload::Of(const ApplicationContainer& applications)
{
    const auto& runner = detail::Population::OfAll(applications).runner;
    return runner ? runner->workload : nullptr;
}

Workload::Plan
Workload::GetPlan() const
{
    return {};
}

Workload::Cast
Workload::GetCast(uint32_t peers) const
{
    std::vector<PeerId> all(peers);
    std::iota(all.begin(), all.end(), 0);
    return {all, all};
}

Time
Workload::GetShortestRound(Time, Time) const
{
    return {};
}

double
Workload::EstimateBytes(uint32_t) const
{
    return 0;
}

uint32_t
Workload::GetRoundsStarted() const
{
    return m_roundsStarted;
}

void
Workload::SetUp()
{
}

void
Workload::Prepare(const std::function<void()>& done)
{
    done();
}

uint32_t
Workload::GetRounds() const
{
    return m_rounds;
}

Time
Workload::Scale(const Time& time, double factor)
{
    return detail::Scale(time, factor);
}

void
Workload::OnDeal(const Request&, const Deal&)
{
}

void
Workload::OnNotice(PeerId, PeerId, const std::vector<uint8_t>&)
{
}

Workload::World&
Workload::GetWorld() const
{
    if (m_world == nullptr)
    {
        throw std::logic_error("a workload has its world only from SetUp on");
    }
    return *m_world;
}

NS_OBJECT_ENSURE_REGISTERED(Market);

TypeId
Market::GetTypeId()
{
    static TypeId tid = TypeId("ns3::trust::Market").SetParent<Workload>().SetGroupName("Trust");
    return tid;
}

Workload::Plan
Market::GetPlan() const
{
    Plan plan;
    plan.hasDeals = true;
    return plan;
}

} // namespace ns3::trust
