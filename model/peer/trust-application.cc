// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-application.h"

#include "../support/trust-require.h"
#include "trust-peer-stack.h"
#include "trust-settings-accessors.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/udp-socket-factory.h"
#include "ns3/uinteger.h"

#include <cmath>

namespace ns3::trust
{

NS_OBJECT_ENSURE_REGISTERED(TrustApplication);

TypeId
TrustApplication::GetTypeId()
{
    using detail::InSettings;
    using toolkit::MakeSettingAccessor;
    using S = detail::PeerSettings;
    static TypeId tid =
        detail::DeclareType<TrustApplication, Application>("TrustApplication")
            .AddAttribute(
                "Protocol",
                "The socket factory. Nodes with no IP stack use packet sockets in place of UDP.",
                TypeIdValue(UdpSocketFactory::GetTypeId()),
                InSettings(MakeTypeIdAccessor(&S::protocol)),
                MakeTypeIdChecker())
            .AddAttribute("Port",
                          "The port of trust packets; workloads use the next one.",
                          UintegerValue(7878),
                          InSettings(MakeUintegerAccessor(&S::port)),
                          MakeUintegerChecker<uint16_t>(4096, 32767))
            .AddAttribute(
                "Mtu",
                "Largest packet, in bytes with IP and UDP headers; a device's lower MTU prevails.",
                UintegerValue(1500),
                InSettings(MakeUintegerAccessor(&S::mtu)),
                MakeUintegerChecker<uint16_t>(128))
            .AddAttribute("ReceiveErrorModel",
                          "Loses trust packets as they arrive.",
                          PointerValue(),
                          InSettings(MakePointerAccessor(&S::receiveErrorModel)),
                          MakePointerChecker<ErrorModel>())
            .AddAttribute("WarmUp",
                          "Simulated time at which the first round begins.",
                          TimeValue(Seconds(0)),
                          InSettings(MakeTimeAccessor(&S::warmUp)),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("RoundLength",
                          "Simulated time that a round, the models' unit of time, lasts.",
                          TimeValue(Seconds(1)),
                          MakeSettingAccessor<TimeValue>(
                              &S::roundLength,
                              "this workload's rounds last until their work is done"),
                          MakeTimeChecker(MilliSeconds(1)))
            .AddAttribute("QueryTimeout",
                          "Time to wait for the reply to one query.",
                          TimeValue(MilliSeconds(150)),
                          InSettings(MakeTimeAccessor(&S::queryTimeout)),
                          MakeTimeChecker(MicroSeconds(1)))
            .AddAttribute(
                "LookupTimeout",
                "Time after which a lookup ends with what it has; 0 for no such limit.",
                TimeValue(Seconds(0)),
                MakeSettingAccessor<TimeValue>(&S::lookupTimeout, "no lookup waited for a reply"),
                MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "MaxPendingLookups",
                "Most lookups that wait for replies at once; a further one ends as stopped.",
                UintegerValue(10000),
                InSettings(MakeUintegerAccessor(&S::maxPendingLookups)),
                MakeUintegerChecker<uint32_t>(1))
            .AddAttribute("Retries",
                          "Times that an unanswered query or publication is sent again.",
                          UintegerValue(0),
                          MakeSettingAccessor<UintegerValue>(
                              &S::retries,
                              "no query went to one peer alone, and only those are sent again"),
                          MakeUintegerChecker<uint32_t>(0, 100))
            .AddAttribute("Jitter",
                          "Longest random time for which a packet is held before it is sent.",
                          TimeValue(Seconds(0)),
                          InSettings(MakeTimeAccessor(&S::jitter)),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("MaxReferences",
                          "Most known providers that a query lists, for models that compare "
                          "witnesses on them.",
                          UintegerValue(64),
                          MakeSettingAccessor<UintegerValue>(
                              &S::maxReferences,
                              "the model listed no known providers in its queries"),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("Cache",
                          "Whether the trust of candidates that were not chosen is kept.",
                          BooleanValue(false),
                          InSettings(MakeBooleanAccessor(&S::cache)),
                          MakeBooleanChecker())
            .AddAttribute("CacheLifetime",
                          "How long a cached value holds, in rounds.",
                          DoubleValue(5),
                          MakeSettingAccessor<DoubleValue>(&S::cacheLifetime, "Cache is off"),
                          MakeDoubleChecker<double>(0))
            .AddAttribute(
                "Selection",
                "Choose the most trusted candidate, or one in proportion to trust.",
                EnumValue(S::BEST),
                MakeSettingAccessor<decltype(EnumValue(S::BEST))>(&S::selection,
                                                                  "no peer chose among candidates"),
                MakeEnumChecker(S::BEST, "best", S::PROPORTIONAL, "proportional"))
            .AddAttribute("Exploration",
                          "Probability of choosing a candidate whose trust is 0, if there is one.",
                          DoubleValue(0),
                          MakeSettingAccessor<DoubleValue>(
                              &S::exploration,
                              "it chooses among candidates whose trust is 0, and no candidate's "
                              "was, so it only shifted the random draws"),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("ModelValue",
                          "The name of an intermediate value that the model reports of each "
                          "candidate; empty for none.",
                          StringValue(""),
                          InSettings(MakeStringAccessor(&S::modelValue)),
                          MakeStringChecker())
            .AddAttribute("Model",
                          "The peer's trust model, for Config paths.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&TrustApplication::PeekModel),
                          MakePointerChecker<TrustModel>())
            .AddAttribute("Discovery",
                          "The peer's discovery, for Config paths.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&TrustApplication::PeekDiscovery),
                          MakePointerChecker<Discovery>())
            .AddTraceSource("Tx",
                            "A trust packet is handed to the socket.",
                            InSettings(MakeTraceSourceAccessor(&S::txTrace)),
                            "ns3::trust::TrustApplication::PacketTracedCallback")
            .AddTraceSource("Rx",
                            "A trust packet arrives.",
                            InSettings(MakeTraceSourceAccessor(&S::rxTrace)),
                            "ns3::trust::TrustApplication::PacketTracedCallback")
            .AddTraceSource("Drop",
                            "A trust packet is thrown away.",
                            InSettings(MakeTraceSourceAccessor(&S::dropTrace)),
                            "ns3::trust::TrustApplication::DropTracedCallback")
            .AddTraceSource("LookupStart",
                            "Evaluate is called.",
                            InSettings(MakeTraceSourceAccessor(&S::lookupStartTrace)),
                            "ns3::trust::TrustApplication::LookupStartTracedCallback")
            .AddTraceSource("Evidence",
                            "A lookup is about to end, with this advice.",
                            InSettings(MakeTraceSourceAccessor(&S::evidenceTrace)),
                            "ns3::trust::TrustApplication::EvidenceTracedCallback")
            .AddTraceSource("LookupEnd",
                            "A lookup ends.",
                            InSettings(MakeTraceSourceAccessor(&S::lookupEndTrace)),
                            "ns3::trust::TrustApplication::LookupEndTracedCallback")
            .AddTraceSource("Rating",
                            "Report is called.",
                            InSettings(MakeTraceSourceAccessor(&S::ratingTrace)),
                            "ns3::trust::TrustApplication::RatingTracedCallback")
            .AddTraceSource("Credibility",
                            "A witness is weighed: by a requester in each lookup, or by a manager "
                            "in each epoch.",
                            InSettings(MakeTraceSourceAccessor(&S::credibilityTrace)),
                            "ns3::trust::TrustApplication::CredibilityTracedCallback")
            .AddTraceSource("Overheard",
                            "A flooded or broadcast query reaches this peer for the first time.",
                            InSettings(MakeTraceSourceAccessor(&S::overheardTrace)),
                            "ns3::trust::TrustApplication::OverheardTracedCallback")
            .AddTraceSource("ModelValue",
                            "The model has worked out, for a candidate, the value that the "
                            "attribute ModelValue names.",
                            InSettings(MakeTraceSourceAccessor(&S::modelValueTrace)),
                            "ns3::trust::TrustApplication::ModelValueTracedCallback")
            .AddTraceSource("Deal",
                            "A request of the peer's ends.",
                            InSettings(MakeTraceSourceAccessor(&S::dealTrace)),
                            "ns3::trust::TrustApplication::DealTracedCallback")
            .AddTraceSource("Leave",
                            "The peer goes away.",
                            InSettings(MakeTraceSourceAccessor(&S::leaveTrace)),
                            "ns3::trust::TrustApplication::PresenceTracedCallback")
            .AddTraceSource("Join",
                            "The peer is back.",
                            InSettings(MakeTraceSourceAccessor(&S::joinTrace)),
                            "ns3::trust::TrustApplication::PresenceTracedCallback")
            .AddTraceSource("NewIdentity",
                            "The peer gives up its identity for a fresh one.",
                            InSettings(MakeTraceSourceAccessor(&S::identityTrace)),
                            "ns3::trust::TrustApplication::IdentityTracedCallback");
    return tid;
}

TrustApplication::TrustApplication()
    : m_settings(std::make_unique<detail::PeerSettings>())
{
}

TrustApplication::~TrustApplication() = default;

void
TrustApplication::Evaluate(const std::vector<PeerId>& candidates,
                           Context context,
                           LookupCallback callback)
{
    const detail::Purpose purpose = GetInstalled().community->GetPurposeOf(context);
    m_peer->advice.requester.Evaluate(candidates, context, purpose, std::move(callback));
}

PeerId
TrustApplication::Select(const LookupResult& result)
{
    return GetInstalled().agent.Select(result.candidates);
}

void
TrustApplication::Report(PeerId target, double rating, Context context, double amount)
{
    GetInstalled().Rate({target, rating, GetRound(), amount, context});
    if (!m_peer->community->calendar.hasWorkload && m_peer->relayContext != context)
    {
        m_settings->dealTrace({m_peer->index, target, Deal::RATED, rating, {}, context, amount});
    }
}

void
TrustApplication::ReportDeal(Deal deal)
{
    deal.requester = GetInstalled().index;
    detail::RequireBetween("a trust", deal.trust.value_or(0), 0, 1);
    detail::RequireBetween("an amount", deal.amount, 0, detail::MAX_QUANTITY);
    if (deal.outcome != Deal::NO_OFFER &&
        (deal.provider == NO_PEER || m_peer->identity.Holds(deal.provider)))
    {
        throw InputError("a deal that was rated or lost needs a provider other than its requester");
    }
    if (deal.outcome == Deal::RATED)
    {
        m_peer->Rate({deal.provider, deal.rating, GetRound(), deal.amount, deal.context});
    }
    m_settings->dealTrace(deal);
}

void
TrustApplication::Leave()
{
    const Ptr<Node> node = GetInstalled().node;
    if (node && !std::exchange(m_peer->hasLeft, true))
    {
        detail::NodePresence::Change(node, detail::Absence::UNPLANNED, 1);
        for (detail::Peer* peer : detail::ListPeersOn(*node))
        {
            peer->SetPresent(false, true);
        }
    }
}

void
TrustApplication::Join()
{
    if (GetInstalled().node && std::exchange(m_peer->hasLeft, false))
    {
        detail::ReturnToNetwork(m_peer->node, detail::Absence::UNPLANNED);
    }
}

bool
TrustApplication::IsPresent() const
{
    return GetInstalled().switchboard.IsPresent();
}

PeerId
TrustApplication::GetPeerId() const
{
    return GetInstalled().identity.GetId();
}

Ptr<TrustApplication>
TrustApplication::FindPeer(PeerId id) const
{
    const detail::Community& community = *GetInstalled().community;
    return community.book.Knows(id) ? community.applications[community.book.GetOwner(id)] : nullptr;
}

Address
TrustApplication::GetAddress() const
{
    return GetInstalled().switchboard.GetAddress(m_peer->index);
}

double
TrustApplication::GetRound() const
{
    return GetInstalled().agent.Now();
}

Ptr<TrustModel>
TrustApplication::GetModel() const
{
    return GetInstalled().agent.model;
}

Ptr<Discovery>
TrustApplication::GetDiscovery() const
{
    return GetInstalled().agent.discovery;
}

Ptr<TrustModel>
TrustApplication::PeekModel() const
{
    return m_peer ? m_peer->agent.model : nullptr;
}

Ptr<Discovery>
TrustApplication::PeekDiscovery() const
{
    return m_peer ? m_peer->agent.discovery : nullptr;
}

Ptr<ServiceBehaviour>
TrustApplication::GetServiceBehaviour() const
{
    return GetInstalled().provider.behaviour;
}

Ptr<AdviceBehaviour>
TrustApplication::GetAdviceBehaviour() const
{
    return GetInstalled().advice.witness.role.behaviour;
}

int64_t
TrustApplication::AssignStreams(int64_t stream)
{
    m_settings->random.SetStream(stream);
    return 1;
}

void
TrustApplication::DoDispose()
{
    if (m_peer)
    {
        m_peer->Dispose();
    }
    m_settings->receiveErrorModel = nullptr;
    Application::DoDispose();
}

void
TrustApplication::StartApplication()
{
    GetInstalled().RequireKnownModelValue();
    m_peer->Start();
}

void
TrustApplication::StopApplication()
{
    GetInstalled().Stop();
}

detail::PeerStack&
TrustApplication::GetInstalled() const
{
    if (!m_peer)
    {
        throw InputError(
            "a TrustApplication must be installed by TrustHelper, which gives it the address book");
    }
    return *m_peer;
}

} // namespace ns3::trust
