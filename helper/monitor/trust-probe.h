// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PROBE_H
#define TRUST_PROBE_H

#include "trust-measurements.h"

#include <stdexcept>

namespace ns3::trust::detail
{

/** One estimate of trust, less what it should have been. */
inline void
CountError(Tally& tally, double error)
{
    tally.Add(column::TRUST_MAE, std::abs(error));
    tally.Add(column::SQUARED_ERROR, error * error);
}

/** Listens to trace sources, and writes what it hears to the Measurements. */
class Probe
{
  public:
    explicit Probe(Measurements& seen)
        : m_seen(seen)
    {
    }

    Probe(const Probe&) = delete;
    Probe& operator=(const Probe&) = delete;
    virtual ~Probe() = default;

  protected:
    /** The sink is a method of this probe. A peer's index before it becomes its first argument. */
    template <typename... Sink>
    void Listen(ObjectBase& source, const std::string& trace, Sink... sink)
    {
        if (!source.TraceConnectWithoutContext(trace, Bind(sink...)))
        {
            throw std::logic_error("no trace source " + trace);
        }
    }

    template <typename... Args, typename... Sink>
    void Listen(TracedCallback<Args...>& source, Sink... sink)
    {
        source.ConnectWithoutContext(Bind(sink...));
    }

    /** To those that the measurements cover. */
    template <typename Handler>
    void ListenToPeers(const std::string& trace, Handler handler)
    {
        for (uint32_t i = 0; i < m_seen.peers.size(); ++i)
        {
            if (m_seen.Covers(i))
            {
                Listen(*m_seen.peers[i].application, trace, i, handler);
            }
        }
    }

    /** Call the handler once for each peer whose node has such a part, now or later. */
    template <typename Self, typename Part>
    void FollowParts(void (Self::*handler)(uint32_t, Part&))
    {
        const auto look = MakeSink<uint32_t>(
            [this, handler, found = std::vector<bool>(m_seen.peers.size())](uint32_t peer) mutable {
                const auto part = m_seen.population.peers[peer]->node->template GetObject<Part>();
                if (part && !found[peer])
                {
                    found[peer] = true;
                    (static_cast<Self*>(this)->*handler)(peer, *part);
                }
            });
        for (uint32_t peer = 0; peer < m_seen.peers.size(); ++peer)
        {
            look(peer);
        }
        m_seen.population.equippedTrace.ConnectWithoutContext(look);
    }

    Measurements& m_seen;

  private:
    /** Older ns-3 releases cannot make a Callback of a lambda. */
    template <typename... Args, typename Function>
    static Callback<void, Args...> MakeSink(Function function)
    {
        struct Holder : SimpleRefCount<Holder>
        {
            void Call(Args... args)
            {
                (*held)(args...);
            }

            std::optional<Function> held;
        };

        const auto holder = Create<Holder>();
        holder->held.emplace(std::move(function));
        return MakeCallback(&Holder::Call, holder);
    }

    template <typename Self, typename... Args>
    Callback<void, Args...> Bind(void (Self::*handler)(Args...))
    {
        return MakeCallback(handler, static_cast<Self*>(this));
    }

    template <typename Self, typename... Args>
    Callback<void, Args...> Bind(uint32_t peer, void (Self::*handler)(uint32_t, Args...))
    {
        return MakeSink<Args...>([self = static_cast<Self*>(this), handler, peer](Args... args) {
            (self->*handler)(peer, args...);
        });
    }
};

template <typename Type>
std::unique_ptr<Probe>
MakeProbe(Measurements& seen)
{
    return std::make_unique<Type>(seen);
}

using ProbeMaker = std::unique_ptr<Probe> (*)(Measurements&);

extern const ProbeMaker LOOKUP_PROBE;
extern const ProbeMaker QUERY_LAW_PROBE;
extern const ProbeMaker DEAL_PROBE;
extern const ProbeMaker CREDIBILITY_PROBE;
extern const ProbeMaker TRAFFIC_PROBE;
extern const ProbeMaker MODEL_TRAFFIC_PROBE;
extern const ProbeMaker CONNECTIVITY_PROBE;
extern const ProbeMaker FLOW_PROBE;
extern const ProbeMaker ENERGY_PROBE;
extern const ProbeMaker FORWARDING_PROBE;
extern const ProbeMaker CHANNEL_LOAD_PROBE;
extern const ProbeMaker NETWORK_PROBE;

/** A metric's column, checked against those that there are. \throws std::logic_error */
Metric::Column ReadColumn(const Metric& metric, const Columns& others);

/** A user's metric. \throws InputError, std::logic_error */
std::unique_ptr<Probe> MakeMetricProbe(Ptr<Metric> metric, Measurements& whole);

} // namespace ns3::trust::detail

#endif // TRUST_PROBE_H
