// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/base/trust-composite-behaviour.h"
#include "../../model/support/trust-text.h"
#include "trust-probe.h"

#include "ns3/trust-error.h"

#include <boost/algorithm/string.hpp>
#include <boost/range/adaptor/map.hpp>

#include <algorithm>
#include <set>

namespace ns3::trust::detail
{

Metric::Column
ReadColumn(const Metric& metric, const Columns& others)
{
    Metric::Column column = CallPlugin(metric, "GetColumn", [&] { return metric.GetColumn(); });
    const std::string& name = column.name;
    const auto refuse = [&](const std::string& fault) {
        FailPlugin(metric, "GetColumn", "gave the column " + Quote(name) + fault);
    };
    if (name.empty() || !boost::is_alpha()(name[0]) ||
        !boost::all(name, boost::is_alnum() || boost::is_any_of("_")))
    {
        refuse("; a name is a letter, and then letters, digits and underscores");
    }
    const std::set<std::string> labels{"model", "network", "discovery", "workload", "round", "run"};
    if (labels.count(name) > 0 ||
        std::any_of(others.begin(), others.end(), [&](const Column& other) {
            return other.name == name;
        }))
    {
        refuse(", but there is one of that name already");
    }
    if (column.unit.empty() || !boost::all(column.unit, [](unsigned char c) { return c >= ' '; }))
    {
        refuse(" with no unit; give one line, such as \"ms\" or \"count\"");
    }
    return column;
}

/** Whether the sink can be connected to a trace source that has this signature. */
template <typename... Args>
static bool
Fits(void (*)(Args...), const CallbackBase& sink)
{
    return Callback<void, Args...>().CheckType(sink);
}

class MetricProbe : public Probe, private Metric::Books, private Metric::Truth
{
  public:
    MetricProbe(Ptr<Metric> metric, Measurements& whole)
        : Probe(whole),
          m_metric(metric),
          m_views{&whole},
          m_series{Series::taken + m_seen.metricColumns.size()}
    {
        const auto hasLookedUp = [](const PeerRecord& peer) {
            return peer.lookups != ByPurpose<uint32_t>{};
        };
        if (m_seen.ledger.GetRound() > 0 ||
            std::any_of(m_seen.peers.begin(), m_seen.peers.end(), hasLookedUp))
        {
            throw InputError(
                "add a metric before the first lookup, or it would miss a part of the run");
        }
        const Metric::Column column = ReadColumn(*metric, m_seen.ledger.columns);
        ApplicationContainer applications;
        for (const PeerRecord& peer : m_seen.peers)
        {
            applications.Add(peer.application);
        }
        for (Measurements& model : whole.byModel)
        {
            m_views.push_back(&model);
        }
        for (Measurements* seen : m_views)
        {
            seen->metricColumns.push_back(column);
            seen->ledger.columns.push_back(
                {column.name, column::PEERS, Combine(column.combine, m_series)});
        }
        metric->m_books = this;
        CallPlugin(*metric, "Watch", [&] { metric->Watch(applications); });
    }

    ~MetricProbe() override
    {
        m_metric->m_books = nullptr;
    }

  private:
    /** ns-3 aborts on a sink of the wrong type. */
    static void RequireFit(const std::string& trace, const CallbackBase& sink)
    {
        using A = TrustApplication;
        const char* packet = "Ptr<const Packet>, const Address&";
        const std::map<std::string, std::pair<bool, std::string>> sources{
            {"Tx", {Fits(A::PacketTracedCallback{}, sink), packet}},
            {"Rx", {Fits(A::PacketTracedCallback{}, sink), packet}},
            {"Drop", {Fits(A::DropTracedCallback{}, sink), "Ptr<const Packet>, DropReason"}},
            {"LookupStart", {Fits(A::LookupStartTracedCallback{}, sink), ""}},
            {"Evidence", {Fits(A::EvidenceTracedCallback{}, sink), "const Evidence&"}},
            {"LookupEnd", {Fits(A::LookupEndTracedCallback{}, sink), "const LookupResult&"}},
            {"Rating", {Fits(A::RatingTracedCallback{}, sink), "const Rating&"}},
            {"Credibility", {Fits(A::CredibilityTracedCallback{}, sink), "PeerId, double, bool"}},
            {"Overheard", {Fits(A::OverheardTracedCallback{}, sink), "PeerId, uint32_t"}},
            {"ModelValue", {Fits(A::ModelValueTracedCallback{}, sink), "PeerId, double"}},
            {"Deal", {Fits(A::DealTracedCallback{}, sink), "const Deal&"}},
            {"Leave", {Fits(A::PresenceTracedCallback{}, sink), ""}},
            {"Join", {Fits(A::PresenceTracedCallback{}, sink), ""}},
            {"NewIdentity", {Fits(A::IdentityTracedCallback{}, sink), "PeerId, PeerId"}},
        };
        const auto source = sources.find(trace);
        if (source == sources.end())
        {
            const auto names =
                boost::copy_range<std::vector<std::string>>(sources | boost::adaptors::map_keys);
            throw std::invalid_argument("there is no trace source " + Quote(trace) +
                                        "; choose from " + JoinNames(names));
        }
        if (const auto& [fits, arguments] = source->second; !fits)
        {
            throw std::invalid_argument("a handler of " + trace + " must take (PeerId" +
                                        (arguments.empty() ? "" : ", ") + arguments + ")");
        }
    }

    void Connect(const std::string& trace,
                 const std::function<CallbackBase(PeerId)>& makeSink) override
    {
        RequireFit(trace, makeSink(0));
        for (PeerId peer = 0; peer < m_seen.peers.size(); ++peer)
        {
            m_seen.peers[peer].application->TraceConnectWithoutContext(trace, makeSink(peer));
        }
    }

    void Record(PeerId peer, double value) override
    {
        if (peer == NO_PEER)
        {
            m_seen.Current().Merge(m_series, {1, value, value, value});
            return;
        }
        const uint32_t owner = m_seen.GetOwner(peer);
        if (owner == NO_PEER)
        {
            FailPlugin(*m_metric,
                       "Record",
                       "was given " + std::to_string(peer) + ", which is no peer's id");
        }
        for (Measurements* seen : m_views)
        {
            if (Tally* tally = seen->Covers(owner) ? seen->CurrentForLookupOf(owner) : nullptr)
            {
                tally->Merge(m_series, {1, value, value, value});
            }
        }
    }

    const Metric::Truth& GetTruth() const override
    {
        return *this;
    }

    /** Null also where the roles say nothing of how peers serve. */
    const PeerRecord* FindProvider(PeerId id) const
    {
        return !m_seen.population.truth.plan.playsLog ? m_seen.Find(id) : nullptr;
    }

    std::optional<double> GetExpectedRating(PeerId requester,
                                            PeerId provider,
                                            Context context) const override
    {
        const PeerRecord* asking = m_seen.Find(requester);
        const PeerRecord* serving = FindProvider(provider);
        return asking != nullptr && serving != nullptr
                   ? std::optional(m_seen.GetExpectedRating(*asking, context, *serving))
                   : std::nullopt;
    }

    bool IsGood(PeerId peer) const override
    {
        const PeerRecord* record = m_seen.Find(peer);
        return record != nullptr && record->good;
    }

    bool IsHonest(PeerId peer) const override
    {
        const PeerRecord* record = m_seen.Find(peer);
        return record != nullptr && CompositeBehaviour::IsHonestAt(*record->advice, m_seen.Now());
    }

    std::string GetServiceRole(PeerId peer) const override
    {
        return FindProvider(peer) != nullptr
                   ? m_seen.population.truth.providers.GetNameOf(m_seen.GetOwner(peer))
                   : "";
    }

    std::string GetAdviceRole(PeerId peer) const override
    {
        return m_seen.Find(peer) != nullptr
                   ? m_seen.population.truth.raters.GetNameOf(m_seen.GetOwner(peer))
                   : "";
    }

    Ptr<Metric> m_metric;
    std::vector<Measurements*> m_views; //!< The whole, and then those by model.
    Series m_series;                    //!< After the module's own.
};

std::unique_ptr<Probe>
MakeMetricProbe(Ptr<Metric> metric, Measurements& whole)
{
    return std::make_unique<MetricProbe>(metric, whole);
}

} // namespace ns3::trust::detail
