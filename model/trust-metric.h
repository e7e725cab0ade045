// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_METRIC_H
#define TRUST_METRIC_H

#include "trust-lookup-result.h"

#include "ns3/application-container.h"

#include <functional>
#include <memory>
#include <optional>
#include <string>

namespace ns3::trust
{

namespace detail
{
class MetricProbe;
}

/**
 * A result column of your own. It listens to trace sources and records numbers, which the monitor
 * combines for each round, for the whole run and for each model. Write GetColumn and Watch, and
 * give it to TrustMonitor::AddMetric or to trust-sim.
 */
class Metric : public Object
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    /** Which way a column is better. */
    enum Better
    {
        HIGHER, //!< As a success rate is.
        LOWER,  //!< As a cost is.
        NEITHER //!< So a report names no leader.
    };

    /** What a cell makes of the numbers that were recorded. With none, only a sum has a value. */
    enum Combine
    {
        MEAN,    //!< Their mean.
        SUM,     //!< Their sum.
        LEAST,   //!< The least of them.
        GREATEST //!< The greatest of them.
    };

    /** A column of summary.csv and rounds.csv. */
    struct Column
    {
        std::string name;       //!< Letters, digits and underscores, as in "regret".
        std::string unit;       //!< For axes and tables, as in "ms" or "share of deals".
        Better better{NEITHER}; //!< For the report.
        Combine combine{MEAN};  //!< How a cell is worked out.
    };

    /** What no peer may know. A peer can be named by any of its identities. */
    class Truth
    {
      public:
        virtual ~Truth() = default;

        /**
         * \param requester a peer, whose current request gives the deal's worth
         * \param provider a candidate
         * \param context the kind of service
         * \return the mean rating that the deal would get now, which trust_mae compares trust with;
         * nothing in a replay, and for an id that no peer holds
         */
        virtual std::optional<double> GetExpectedRating(PeerId requester,
                                                        PeerId provider,
                                                        Context context) const = 0;

        /**
         * \param peer any id
         * \return whether it always serves well; success and errors are measured at such peers
         */
        virtual bool IsGood(PeerId peer) const = 0;

        /**
         * \param peer any id
         * \return whether it now tells the truth
         */
        virtual bool IsHonest(PeerId peer) const = 0;

        /**
         * \param peer any id
         * \return its service role, as the user wrote it; empty if it has none
         */
        virtual std::string GetServiceRole(PeerId peer) const = 0;

        /**
         * \param peer any id
         * \return its advice role, as the user wrote it; empty if it has none
         */
        virtual std::string GetAdviceRole(PeerId peer) const = 0;
    };

    /** \return the column. It is asked for once, before Watch. */
    virtual Column GetColumn() const = 0;

  protected:
    /**
     * Before the run: call Listen, or connect to any other trace source of ns-3.
     * \param applications the peers' TrustApplications, in order of the id that each began with
     */
    virtual void Watch(const ApplicationContainer& applications) = 0;

    /**
     * Connect to a trace source of every TrustApplication.
     * \param trace its name, such as "LookupEnd"
     * \param handler a method of this metric. It takes the id that the peer began with, and then
     * the trace source's own arguments.
     */
    template <typename Self, typename... Args>
    void Listen(const std::string& trace, void (Self::*handler)(PeerId, Args...))
    {
        struct Sink : SimpleRefCount<Sink>
        {
            void Call(Args... args)
            {
                self->Handle(*name, [&] { (self->*method)(peer, args...); });
            }

            Self* self{};
            void (Self::*method)(PeerId, Args...){};
            PeerId peer{};
            std::shared_ptr<const std::string> name;
        };

        const auto name = std::make_shared<const std::string>("Listen's handler of " + trace);
        Connect(trace, [&](PeerId peer) -> CallbackBase {
            const auto sink = Create<Sink>();
            sink->self = static_cast<Self*>(this);
            sink->method = handler;
            sink->peer = peer;
            sink->name = name;
            return MakeCallback(&Sink::Call, sink);
        });
    }

    /**
     * Add a number to the current round. One that is recorded for a peer as its lookup starts or
     * ends counts only if the column `lookups` counts that lookup.
     * \param peer whose model it counts for, in a mixed population; NO_PEER for no model's. The
     * module's own columns count a reply for its receiver.
     * \param value finite
     */
    void Record(PeerId peer, double value);

    /** \return the ground truth, from Watch on. */
    const Truth& GetTruth() const;

  private:
    friend class detail::MetricProbe;

    struct Books
    {
        virtual ~Books() = default;
        virtual void Connect(const std::string& trace,
                             const std::function<CallbackBase(PeerId)>& makeSink) = 0;
        virtual void Record(PeerId peer, double value) = 0;
        virtual const Truth& GetTruth() const = 0;
    };

    Books& GetBooks() const;
    void Connect(const std::string& trace, const std::function<CallbackBase(PeerId)>& makeSink);
    void Handle(const std::string& name, const std::function<void()>& handler);

    Books* m_books{nullptr};
};

} // namespace ns3::trust

#endif // TRUST_METRIC_H
