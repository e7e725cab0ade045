// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PROBE_H
#define TRUST_PROBE_H

#include "trust-measurements.h"

#include <stdexcept>

namespace ns3::trust::detail
{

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
    template <typename Self, typename... Args>
    void Listen(ObjectBase& source, const std::string& trace, void (Self::*handler)(Args...))
    {
        Require(source.TraceConnectWithoutContext(trace,
                                                  MakeCallback(handler, static_cast<Self*>(this))),
                trace);
    }

    /** The handler is told which peer the source belongs to. */
    template <typename Self, typename... Args>
    void Listen(ObjectBase& source,
                const std::string& trace,
                uint32_t peer,
                void (Self::*handler)(uint32_t, Args...))
    {
        Require(source.TraceConnectWithoutContext(trace, Bind(peer, handler)), trace);
    }

    template <typename Self, typename... Args>
    void Listen(TracedCallback<Args...>& source,
                uint32_t peer,
                void (Self::*handler)(uint32_t, Args...))
    {
        source.ConnectWithoutContext(Bind(peer, handler));
    }

    template <typename Self, typename... Args>
    void Listen(TracedCallback<Args...>& source, void (Self::*handler)(Args...))
    {
        source.ConnectWithoutContext(MakeCallback(handler, static_cast<Self*>(this)));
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

    Measurements& m_seen;

  private:
    template <typename Self, typename... Args>
    Callback<void, Args...> Bind(uint32_t peer, void (Self::*handler)(uint32_t, Args...))
    {
        struct Bound : SimpleRefCount<Bound>
        {
            void Call(Args... args)
            {
                (self->*method)(index, args...);
            }

            Self* self{};
            void (Self::*method)(uint32_t, Args...){};
            uint32_t index{};
        };

        const auto bound = Create<Bound>();
        bound->self = static_cast<Self*>(this);
        bound->method = handler;
        bound->index = peer;
        return MakeCallback(&Bound::Call, bound);
    }

    static void Require(bool connected, const std::string& trace)
    {
        if (!connected)
        {
            throw std::logic_error("no trace source " + trace);
        }
    }
};

/** Lookups: how they end, what they cost, and how right they are. */
std::unique_ptr<Probe> MakeLookupProbe(Measurements& seen);
/** What the law nr/p expects of each lookup. */
std::unique_ptr<Probe> MakeQueryLawProbe(Measurements& seen);

/** Deals, and how well trust foretold them. */
std::unique_ptr<Probe> MakeDealProbe(Measurements& seen);
/** What the models make of honest and lying witnesses. */
std::unique_ptr<Probe> MakeCredibilityProbe(Measurements& seen);
/** Trust and service packets, at their senders and receivers. */
std::unique_ptr<Probe> MakeTrafficProbe(Measurements& seen);
/** The trust packets that are sent for the peers of one model, by whichever peer. */
std::unique_ptr<Probe> MakeModelTrafficProbe(Measurements& seen);

/** What explains a MANET's results: hops, partitions and degree. */
std::unique_ptr<Probe> MakeConnectivityProbe(Measurements& seen);
/** The workload's flows, and on request the user's. */
std::unique_ptr<Probe> MakeFlowProbe(Measurements& seen);
/** Batteries, and what drains them. */
std::unique_ptr<Probe> MakeEnergyProbe(Measurements& seen);
/** Droppers and shunning. */
std::unique_ptr<Probe> MakeForwardingProbe(Measurements& seen);
/** How busy the radios are, and whether that is congestion. */
std::unique_ptr<Probe> MakeChannelLoadProbe(Measurements& seen);
/** Frames on the air. */
std::unique_ptr<Probe> MakeNetworkProbe(Measurements& seen);

} // namespace ns3::trust::detail

#endif // TRUST_PROBE_H
