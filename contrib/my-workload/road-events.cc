// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/double.h"
#include "ns3/trust-metric.h"
#include "ns3/trust-registry.h"
#include "ns3/trust-workload.h"

#include <cstring>

using namespace ns3;
using namespace ns3::trust;

/**
 * Vehicles tell those in range of events on the road, such as ice or a jam. A vehicle's service
 * role decides whether its report is true. Each hearer looks the sender up, and accepts the report
 * or rejects it. Some hearers later pass the place, see for themselves, and rate the sender.
 */
class RoadEvents : public Workload
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            toolkit::DeclareType<RoadEvents, Workload>("RoadEvents")
                .AddAttribute("Reporting",
                              "Probability that a vehicle makes a report in a round.",
                              DoubleValue(0.3),
                              MakeDoubleAccessor(&RoadEvents::m_reporting),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("Checking",
                              "Probability that a hearer finds out whether a report was true.",
                              DoubleValue(0.3),
                              MakeDoubleAccessor(&RoadEvents::m_checking),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("Threshold",
                              "The least trust in its sender at which a report is accepted. Models "
                              "differ in their scale: self-constraint needs about 0.1.",
                              DoubleValue(0.5),
                              MakeDoubleAccessor(&RoadEvents::m_threshold),
                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

    Plan GetPlan() const override
    {
        Plan plan;
        plan.discovery = "broadcast";
        plan.nodes = 60;
        plan.rounds = 40;
        plan.providers = "good:0.7,bad:0.3";
        plan.raters = "honest:0.7,collude:0.3";
        return plan;
    }

    /** Reports are made in a round's first half, and must be judged before it ends. */
    Time GetShortestRound(Time longestLookup, Time queryTimeout) const override
    {
        return 2 * (longestLookup + queryTimeout);
    }

    /** A vehicle has judged a report: who, whether the report was true, and whether it accepted. */
    TracedCallback<PeerId, bool, bool> verdictTrace;

  private:
    struct Event
    {
        bool real;
        std::vector<bool> checkers; //!< By vehicle: it would pass the place.
    };

    void StartRound(uint32_t) override
    {
        // All draws are made here, whoever is present or hears, so every model meets the same ones.
        World& world = GetWorld();
        toolkit::Random& random = world.GetRandom();
        for (PeerId vehicle = 0; vehicle < world.GetPeerCount(); ++vehicle)
        {
            if (random.Chance(m_reporting))
            {
                const uint32_t number = m_events.size();
                Event& event = m_events.emplace_back();
                while (event.checkers.size() < world.GetPeerCount())
                {
                    event.checkers.push_back(random.Chance(m_checking));
                }
                world.GetPeer(vehicle).After(
                    Scale(world.GetRoundLength(), random.Uniform() / 2),
                    [this, vehicle, number] { Announce(vehicle, number); });
            }
        }
    }

    void Announce(PeerId vehicle, uint32_t number)
    {
        Handle& sender = GetWorld().GetPeer(vehicle);
        const TrustApplication& application = sender.GetApplication();
        m_events[number].real =
            application.GetServiceBehaviour()->Serve(application.GetRound()) > 0.5;
        // The event's number stands for its kind, place and time. Its truth is not in the packet.
        std::vector<uint8_t> report(REPORT_BYTES);
        std::memcpy(report.data(), &number, sizeof(number));
        sender.Send(Discovery::NEARBY, report);
    }

    void OnNotice(PeerId hearer, PeerId sender, const std::vector<uint8_t>& report) override
    {
        uint32_t number = 0;
        std::memcpy(&number, report.data(), sizeof(number));
        GetWorld().GetPeer(hearer).GetApplication().Evaluate(
            {sender},
            0,
            [this, hearer, number](const LookupResult& result) {
                Judge(hearer, result.candidates[0], m_events[number]);
            });
    }

    void Judge(PeerId hearer, const Candidate& sender, const Event& event)
    {
        const double truth = event.real ? 1 : 0;
        verdictTrace(hearer, event.real, sender.trust >= m_threshold);
        if (event.checkers[hearer])
        {
            Handle& checker = GetWorld().GetPeer(hearer);
            checker.After(Scale(GetWorld().GetRoundLength(), 0.5), [&checker, sender, truth] {
                if (checker.IsRunning())
                {
                    checker.GetApplication().Report(sender.peer, truth);
                }
            });
        }
    }

    static constexpr std::size_t REPORT_BYTES = 32;

    double m_reporting{};
    double m_checking{};
    double m_threshold{};
    std::vector<Event> m_events;
};

NS_TRUST_REGISTER(RoadEvents,
                  "road-events",
                  "vehicles accept or reject the reports of those in range");

/** Of the true reports, or of the false ones, the share that good vehicles judged wrongly. */
class WrongVerdicts : public Metric
{
  protected:
    explicit WrongVerdicts(bool ofTrueReports)
        : m_ofTrueReports(ofTrueReports)
    {
    }

  private:
    void Watch(const ApplicationContainer& applications) override
    {
        // Under another workload the column stays empty.
        if (const auto roads = DynamicCast<RoadEvents>(Workload::Of(applications)))
        {
            roads->verdictTrace.ConnectWithoutContext(
                MakeCallback(&WrongVerdicts::OnVerdict, this));
        }
    }

    void OnVerdict(PeerId hearer, bool real, bool accepted)
    {
        if (real == m_ofTrueReports && GetTruth().IsGood(hearer))
        {
            Record(hearer, accepted != real ? 1 : 0);
        }
    }

    bool m_ofTrueReports;
};

class FalseAccepts : public WrongVerdicts
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = toolkit::DeclareType<FalseAccepts, Metric>("FalseAccepts");
        return tid;
    }

    FalseAccepts()
        : WrongVerdicts(false)
    {
    }

    Column GetColumn() const override
    {
        return {"false_accept_share", "share of false reports", LOWER, MEAN};
    }
};

class FalseRejects : public WrongVerdicts
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = toolkit::DeclareType<FalseRejects, Metric>("FalseRejects");
        return tid;
    }

    FalseRejects()
        : WrongVerdicts(true)
    {
    }

    Column GetColumn() const override
    {
        return {"false_reject_share", "share of true reports", LOWER, MEAN};
    }
};

NS_TRUST_REGISTER(FalseAccepts,
                  "false-accepts",
                  "the false reports of road events that were accepted");
NS_TRUST_REGISTER(FalseRejects,
                  "false-rejects",
                  "the true reports of road events that were rejected");
