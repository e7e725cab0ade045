// SPDX-License-Identifier: GPL-2.0-only

#include "trust-test-script.h"

namespace ns3::trust::detail
{

class TwoGroups : public Script
{
  protected:
    /** Where each node of two groups is after a while. `between` runs between their installations.
     */
    std::array<std::vector<double>, 2> Move(MovementHelper& movement,
                                            const std::function<void()>& between)
    {
        const std::array groups{NodeContainer(5), NodeContainer(5)};
        movement.Install(groups[0]);
        between();
        movement.Install(groups[1]);
        RunUntil(30);
        std::array<std::vector<double>, 2> places;
        for (uint32_t i = 0; i < 10; ++i)
        {
            places[i / 5].push_back(
                groups[i / 5].Get(i % 5)->GetObject<MobilityModel>()->GetPosition().x);
        }
        Restart();
        return places;
    }
};

TEST_F(TwoGroups, TheyMoveApartAndAlikeInEverySimulation)
{
    for (const char* pattern : {"waypoint", "gauss-markov", "walk", "static"})
    {
        MovementHelper movement;
        movement.SetPattern(pattern);
        const auto places = Move(movement, [] {});
        for (std::size_t i = 0; i < 5; ++i)
        {
            EXPECT_NE(places[0][i], places[1][i]) << pattern;
        }
        EXPECT_EQ(Move(movement, [] {}), places);
    }
}

TEST_F(TwoGroups, TheyShareAStreamOnlyIfEachIsGivenIt)
{
    MovementHelper movement;
    movement.AssignStreams(7);
    const auto apart = Move(movement, [] {});
    EXPECT_NE(apart[0], apart[1]);
    const auto shared = Move(movement, [&] { movement.AssignStreams(7); });
    EXPECT_EQ(shared[0], shared[1]);
    EXPECT_EQ(warnings.Get(), "");
}

TEST_F(TwoGroups, NetworksRolesAndChurnAreTheirOwn)
{
    // Each helper in turn is the only one left to its own streams.
    for (int own = -1; own < 3; ++own)
    {
        std::vector<Ptr<TrustMonitor>> monitors;
        for (int group = 0; group < 2; ++group)
        {
            const auto pin = [own](auto& helper, int number) {
                number == own ? 0 : helper.AssignStreams(10000000 * number);
            };
            const NodeContainer more(16);
            OverlayHelper overlay;
            pin(overlay, 0);
            overlay.Install(more);
            TrustHelper helper;
            pin(helper, 1);
            apps = helper.Install(more);
            ChurnHelper churn("4", "2");
            pin(churn, 2);
            churn.Install(apps);
            monitors.push_back(TrustMonitor::Watch(apps));
        }
        RunUntil(10);
        EXPECT_EQ(monitors[0]->Get("latency_mean_ms") == monitors[1]->Get("latency_mean_ms"),
                  own < 0)
            << own;
        Restart();
    }
}

TEST_F(TwoGroups, WhatIsSetTooLateOrInVainIsWarnedOf)
{
    nodes.Create(4);
    MovementHelper movement;
    movement.SetPattern("static");
    movement.SetSpeed(10);
    movement.Install(nodes);
    movement.AssignStreams(1);
    DiscHelper().Install(nodes);
    TrustHelper().Install(nodes);
    ManetHelper::UseSuitableDefaults();
    Restart();
    for (const char* call : {"MovementHelper::SetSpeed",
                             "MovementHelper::AssignStreams",
                             "ManetHelper::UseSuitableDefaults"})
    {
        EXPECT_TRUE(Mentions(warnings.Get(), call + std::string(" has no effect")));
    }
}

} // namespace ns3::trust::detail
