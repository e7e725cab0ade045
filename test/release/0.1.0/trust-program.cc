// SPDX-License-Identifier: GPL-2.0-only

// Uses all that the public headers of 0.1.0 declare. It must build, unchanged, against every later
// release, and print program.txt.

#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/trust-module.h"

#include <iostream>
#include <map>
#include <sstream>
#include <tuple>

using namespace ns3;
using namespace ns3::trust;

class Latest : public TrustModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::Latest").SetParent<TrustModel>().AddConstructor<Latest>();
        return tid;
    }

    Fields GetFields() const override
    {
        return field::VALUE | field::CONFIDENCE | field::COUNT | field::AMOUNT | field::CHAIN |
               field::RECENT | field::TIME;
    }

    void Observe(const Rating& rating, const Advice&) override
    {
        m_latest[rating.target] = rating;
    }

    std::optional<Recommendation> Recommend(PeerId target, Context context, double) override
    {
        const auto found = m_latest.find(target);
        if (found == m_latest.end() || found->second.context != context)
        {
            return std::nullopt;
        }
        const auto& [rated, value, time, amount, ratedIn] = found->second;
        return Recommendation{NO_PEER, rated, value, 1, 1, amount, value, 1, time, NO_PEER, 1};
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        double good = 1;
        double bad = 1;
        for (const Recommendation& said : evidence.About(target))
        {
            const auto& [witness,
                         about,
                         value,
                         confidence,
                         count,
                         amount,
                         recentValue,
                         recentCount,
                         time,
                         via,
                         chain] = said;
            good += said.Good() * confidence * chain;
            bad += said.Bad() * confidence * chain;
        }
        return good / (good + bad);
    }

    std::vector<PeerId> GetReferences(Context context, double now) override
    {
        return TrustModel::GetReferences(context, now);
    }

    void Prepare(const Evidence& evidence) override
    {
        m_spokenOf = evidence.GetTargets().size() + evidence.GetContext();
    }

    std::optional<double> GetCredibility(PeerId, double) override
    {
        return UNKNOWN_HOP_TRUST;
    }

    std::optional<double> GetUsefulness(PeerId witness, double now) override
    {
        return TrustModel::GetUsefulness(witness, now);
    }

    std::optional<double> GetUncertainty(PeerId, const Evidence& evidence) override
    {
        return 1 / (2 + evidence.GetTime());
    }

    std::optional<std::size_t> GetStateBytes() const override
    {
        return m_latest.size() + m_spokenOf;
    }

  private:
    std::map<PeerId, Rating> m_latest;
    std::size_t m_spokenOf{0};
};

class Moody : public ServiceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::Moody").SetParent<ServiceBehaviour>().AddConstructor<Moody>();
        return tid;
    }

    double GetIdentityLifetime() const override
    {
        return 4;
    }

  protected:
    void OnJoin() override
    {
        const auto& [index, size, key, population] = GetMembership();
        m_place = (index + 1.0) / (size + 1);
    }

    double GetGoodProbability(double now, double amount) const override
    {
        return amount > DEFAULT_AMOUNT ? m_place : DrawOwn(static_cast<uint64_t>(now));
    }

  private:
    double m_place{0};
};

class Sly : public AdviceBehaviour
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::Sly").SetParent<AdviceBehaviour>().AddConstructor<Sly>();
        return tid;
    }

    bool IsHonest() const override
    {
        return false;
    }

    uint32_t GetIdentities() const override
    {
        return 2;
    }

  protected:
    std::optional<double> Distort(double value, const Question& question) override
    {
        const auto& [target, now, aboutAlly] = question;
        return IsHonestAbout(question) ? value : DrawShared(target, static_cast<uint64_t>(now));
    }

    bool IsHonestAbout(const Question& question) const override
    {
        return question.aboutAlly;
    }
};

NS_TRUST_REGISTER(Latest, "latest", "each witness's latest rating");
NS_TRUST_REGISTER(Moody, "moody", "by its mood");
NS_TRUST_REGISTER(Sly, "sly", "honest about its allies");

static std::map<std::string, int> g_fired;

/** `Signature` is one of the application's own, so a change of either fails. */
template <typename Signature, typename... Args>
static void
Count(const std::string& trace)
{
    static_assert(std::is_same_v<Signature, void (*)(Args...)>);
    void (*sink)(std::string, Args...) = [](std::string path, Args...) {
        ++g_fired[path.substr(path.rfind('/') + 1)];
    };
    Config::Connect("/NodeList/*/ApplicationList/*/$ns3::trust::TrustApplication/" + trace,
                    MakeCallback(sink));
}

static void
Run(const std::string& title, const ApplicationContainer& apps, double seconds)
{
    const Ptr<TrustMonitor> monitor = TrustMonitor::Watch(apps);
    std::ostringstream text;
    monitor->LogLookups(text);
    Animate(apps, text);
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    monitor->Print(text);
    monitor->WritePeers(text);
    std::cout << title << ": " << monitor->GetByRound("lookups").size() << " rounds";
    for (const char* column : {"lookups", "success_rate", "trust_mae", "bytes"})
    {
        std::cout << ", " << column << ' ' << monitor->Get(column).value_or(-1);
    }
    std::cout << '\n';
    Simulator::Destroy();
}

static void
RunOwnTypes()
{
    NodeContainer nodes(20);
    OverlayHelper overlay;
    overlay.SetTransport(Transport::UDP);
    overlay.SetAttribute("Loss", DoubleValue(0.05));
    int64_t stream = overlay.AssignStreams(0);
    overlay.Install(nodes);

    TrustHelper helper("latest");
    helper.SetDiscovery("flood");
    helper.SetWorkload("trade[Categories=2]");
    helper.SetProviders("good:0.5,moody:0.5");
    helper.SetRaters("honest:0.75,sly:0.25");
    helper.SetTopology("small-world[Degree=4]");
    helper.SetAttribute("Cache", BooleanValue(true));
    stream += helper.AssignStreams(stream);
    const ApplicationContainer apps = helper.Install(nodes);
    ChurnHelper churn("20", "2");
    churn.AssignStreams(stream);
    churn.Install(apps);

    using App = TrustApplication;
    Count<App::PacketTracedCallback, Ptr<const Packet>, const Address&>("Tx");
    Count<App::PacketTracedCallback, Ptr<const Packet>, const Address&>("Rx");
    Count<App::DropTracedCallback, Ptr<const Packet>, DropReason>("Drop");
    Count<App::LookupStartTracedCallback>("LookupStart");
    Count<App::LookupEndTracedCallback, const LookupResult&>("LookupEnd");
    Count<App::RatingTracedCallback, const Rating&>("Rating");
    Count<App::CredibilityTracedCallback, PeerId, double, bool>("Credibility");
    Count<App::OverheardTracedCallback, PeerId, uint32_t>("Overheard");
    Run("own types", apps, 10);
    for (const auto& [trace, times] : g_fired)
    {
        std::cout << "  " << trace << ' ' << times << '\n';
    }
}

static void
RunOwnApplication()
{
    NodeContainer nodes(3);
    OverlayHelper().Install(nodes);
    Socket::CreateSocket(nodes.Get(0), PacketSocketFactory::GetTypeId())->Bind();
    TrustHelper helper;
    helper.SetWorkload("none");
    helper.SetEdges(3, {{0, 1}, {1, 2}}, true);
    const ApplicationContainer apps = helper.Install(nodes);
    const auto asker = DynamicCast<TrustApplication>(apps.Get(0));
    asker->AssignStreams(7);
    DynamicCast<TrustApplication>(apps.Get(1))->Report(2, 0.9, Context{3}, 50);
    Simulator::Stop(Seconds(1));
    Simulator::Run();

    const TrustApplication::LookupCallback show = [asker](const LookupResult& result) {
        const auto& [candidates, context, end, latency, asked, unanswered, openQuery, wanted] =
            result;
        const auto& [peer, trust, recommendations, cached, uncertainty] = candidates.at(0);
        std::cout << "lookup: " << asker->GetPeerId() << " chose " << asker->Select(result)
                  << ", trust " << trust << ", asked " << asked << ", exhausted "
                  << (end == LookupEnd::EXHAUSTED) << '\n';
    };
    Simulator::ScheduleNow(&TrustApplication::Evaluate,
                           asker,
                           std::vector<PeerId>{2},
                           Context{3},
                           show);

    const double now = asker->GetRound();
    const Ptr<ServiceBehaviour> service = asker->GetServiceBehaviour();
    const Ptr<AdviceBehaviour> advice = asker->GetAdviceBehaviour();
    std::cout << "behaviours: " << service->Serve(now) << service->GetExpectedRating(now)
              << service->IsActive(now) << service->InForce(now).HasSchedule()
              << advice->Invent(now).has_value() << ' '
              << advice->Advise({0, 2, 0.25}, {2, now, false})->value << ' '
              << asker->GetModel()->Evaluate(2, Evidence(now, {{1, 2, 0.75}}, 0)) << '\n';
    Run("own application", apps, 1);
}

static void
RunManet(bool wifi)
{
    NodeContainer nodes(6);
    MovementHelper movement;
    movement.SetPattern("walk");
    movement.SetSpeed(3);
    movement.SetArea(400);
    movement.AssignStreams(100);
    movement.Install(nodes);
    if (!wifi)
    {
        DiscHelper().Install(nodes);
        Run("disc", TrustHelper("beta").Install(nodes), 60);
        return;
    }

    ManetHelper manet;
    manet.SetRouting("aodv");
    manet.SetRange(200);
    manet.AssignStreams(1000);
    manet.Install(nodes);
    const ApplicationContainer apps = TrustHelper("beta").Install(nodes);
    DropperHelper droppers("random[Probability=0.5]");
    droppers.AddFlow(Ipv4Address("10.0.0.1"), Ipv4Address("10.0.0.2"));
    droppers.EnableBlackhole();
    droppers.AssignStreams(99);
    droppers.Install(nodes.Get(5));
    WatchdogHelper watchdogs;
    watchdogs.SetAttribute("Threshold", DoubleValue(0.3));
    watchdogs.Install(apps);
    const Ptr<TrustMonitor> monitor = TrustMonitor::Watch(apps);
    Simulator::Stop(Seconds(40));
    Simulator::Run();
    std::cout << "wifi: " << *monitor->Get("droppers") << " dropper\n";
    Simulator::Destroy();
}

template <typename Call>
static void
Refuse(Call call)
{
    try
    {
        call();
    }
    catch (const InputError&)
    {
        std::cout << "refused\n";
    }
}

// What the runs above do not call.
[[maybe_unused]] constexpr std::tuple OTHER_NAMES{&Behaviour::Join,
                                                  &FastNetworkHelper::EnablePcap,
                                                  &ManetHelper::EnablePcap,
                                                  &TrustMonitor::Write,
                                                  field::NONE,
                                                  Load::HEAVY,
                                                  Transport::LINK,
                                                  LookupEnd::ENOUGH,
                                                  LookupEnd::TIMEOUT,
                                                  LookupEnd::STOPPED,
                                                  DropReason::MALFORMED,
                                                  DropReason::DUPLICATE,
                                                  DropReason::UNMATCHED,
                                                  DropReason::UNSENT,
                                                  DropReason::OVERLOAD,
                                                  DropReason::CORRUPTED};

int
main()
{
    RunOwnTypes();
    RunOwnApplication();
    ManetHelper::UseSuitableDefaults(Load::LIGHT);
    RunManet(false);
    RunManet(true);
    Refuse([] { CreateModel("cerep[Decay=2]"); });
    Refuse([] { TrustHelper().LoadTopology("no such file", true); });
    Refuse([] { TrustHelper().LoadRatings("no such file"); });
    Refuse([] { MovementHelper().LoadTrace("no such file"); });
}
