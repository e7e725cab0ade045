// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/support/trust-schedule.h"
#include "../trust-test-sim.h"

#include "ns3/map-scheduler.h"
#include "ns3/string.h"

#include <gtest/gtest.h>

#include <random>

namespace ns3::trust::detail
{

TEST(RadixScheduler, ItsOrderIsThatOfTheStockScheduler)
{
    const Ptr<EventImpl> nothing = MakeLambdaEvent([] {});
    std::mt19937_64 random(1);
    for (const int longestDelayBits : {1, 8, 20, 28, 50})
    {
        const auto ours = ObjectFactory("ns3::trust::RadixScheduler").Create<Scheduler>();
        const auto stock = CreateObject<MapScheduler>();
        std::map<uint32_t, Scheduler::Event> waiting;
        uint64_t now = 0;
        for (uint32_t uid = 0; uid < 40000; ++uid)
        {
            // The queue swells and drains by turns.
            const uint64_t draw = random() % 100;
            if (waiting.empty() || draw < (uid / 4000 % 2 == 0 ? 70U : 25U))
            {
                const uint64_t delay =
                    random() % (uint64_t{1} << random() % (longestDelayBits + 1));
                waiting[uid] = {PeekPointer(nothing), {now + delay, uid, 0}};
                ours->Insert(waiting[uid]);
                stock->Insert(waiting[uid]);
            }
            else if (draw < 95)
            {
                const Scheduler::EventKey next = stock->RemoveNext().key;
                ASSERT_EQ(ours->PeekNext().key.m_uid, next.m_uid);
                ASSERT_EQ(ours->RemoveNext().key.m_uid, next.m_uid);
                now = next.m_ts;
                waiting.erase(next.m_uid);
            }
            else
            {
                const auto chosen = waiting.lower_bound(random() % (waiting.rbegin()->first + 1));
                ours->Remove(chosen->second);
                stock->Remove(chosen->second);
                waiting.erase(chosen);
            }
            ASSERT_EQ(ours->IsEmpty(), stock->IsEmpty());
        }
    }
}

TEST(RadixScheduler, MostEventsMayBeRemoved)
{
    Simulator::SetScheduler(ObjectFactory("ns3::trust::RadixScheduler"));
    std::vector<int> ran;
    std::vector<int> kept;
    std::vector<EventId> events(5000);
    for (int i = 0; i < 5000; ++i)
    {
        events[i] = After(MicroSeconds(i / 3 * i), [&ran, i] { ran.push_back(i); });
    }
    for (int i = 0; i < 5000; ++i)
    {
        i % 7 == 0 ? kept.push_back(i) : Simulator::Remove(events[i]);
    }
    Simulator::Run();
    Simulator::Destroy();
    EXPECT_EQ(ran, kept);
}

TEST(RadixScheduler, ARunGivesTheSameResultsAsOnAStockScheduler)
{
    const std::string flags = "--nodes=300 --rounds=3 --loss=0.1 --uptime=1 --downtime=0.2";
    const Sim ours(flags);
    Config::SetGlobal("SchedulerType", StringValue("ns3::PriorityQueueScheduler"));
    EXPECT_EQ(Sim(flags).Read("rounds.csv"), ours.Read("rounds.csv"));
    EXPECT_GT(ours["lookups_stopped"], 0);
}

/** Counts the events that it hands out. */
class CountingScheduler : public MapScheduler
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("test::CountingScheduler")
                                .SetParent<MapScheduler>()
                                .AddConstructor<CountingScheduler>();
        return tid;
    }

    Event RemoveNext() override
    {
        ++events;
        return MapScheduler::RemoveNext();
    }

    static inline int events = 0;
};

NS_OBJECT_ENSURE_REGISTERED(CountingScheduler);

TEST(ChosenScheduler, NeitherTheHelpersNorTrustSimReplaceIt)
{
    Simulator::SetScheduler(ObjectFactory("test::CountingScheduler"));
    const NodeContainer nodes(20);
    OverlayHelper().Install(nodes);
    TrustHelper helper;
    helper.SetWorkload("trade[Rounds=2]");
    helper.Install(nodes);
    CountingScheduler::events = 0;
    Simulator::Run();
    EXPECT_GT(CountingScheduler::events, 1000);
    Simulator::Destroy();

    for (const bool byFlag : {false, true})
    {
        CountingScheduler::events = 0;
        if (!byFlag)
        {
            Simulator::SetScheduler(ObjectFactory("test::CountingScheduler"));
        }
        const Sim sim(std::string("--nodes=20 --rounds=2 ") +
                      (byFlag ? "--SchedulerType=test::CountingScheduler" : ""));
        EXPECT_GT(CountingScheduler::events, sim["messages"]);
    }
}

} // namespace ns3::trust::detail
