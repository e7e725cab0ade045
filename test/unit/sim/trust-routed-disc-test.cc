// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-sim.h"

namespace ns3::trust::detail
{

class EachRouting : public testing::TestWithParam<const char*>
{
  protected:
    static std::string On(const std::string& network, const std::string& flags)
    {
        return "--network=" + network + " --routing=" + GetParam() + " " + flags;
    }
};

INSTANTIATE_TEST_SUITE_P(,
                         EachRouting,
                         testing::Values("olsr", "dsdv", "aodv"),
                         [](const auto& info) { return info.param; });

TEST_P(EachRouting, DiscPutsOnTheAirWhatWifiDoes)
{
    const std::string flags = "--nodes=10 --area=500 --speed=10 --rounds=5";
    const Sim wifi(On("wifi", flags));
    const Sim disc(On("disc", flags));
    for (const char* column :
         {"routing_frames", "routing_bytes", "air_frames", "air_bytes", "channel_busy_share"})
    {
        EXPECT_NEAR(disc[column] / wifi[column], 1, 0.25) << column;
    }
    EXPECT_EQ(disc.errors + wifi.errors, "");
}

TEST_P(EachRouting, SpeedLosesQueriesAndRestDoesNot)
{
    const Sim still(On("disc", "--nodes=30 --rounds=10 --speed=0"));
    const Sim fast(On("disc", "--nodes=30 --rounds=10 --speed=20"));
    EXPECT_LT(still["unanswered_share"], 0.03);
    EXPECT_GT(fast["unanswered_share"], 0.15);
    EXPECT_GT(fast["deals_lost"], 0);
    EXPECT_NEAR(fast["success_rate_rated"] *
                    (fast["deals"] - fast["deals_lost"] - fast["deals_no_offer"]),
                fast["success_rate"] * fast["deals"],
                1e-3);
    EXPECT_EQ(still.errors, "");
    EXPECT_EQ(fast.Says("went unanswered"), fast["unanswered_share"] >= 0.25);
    EXPECT_FALSE(fast.Says("congested"));
}

TEST_P(EachRouting, ARunRepeatsExactlyOnEitherTransportAndUnderChurn)
{
    const std::string flags = "--rounds=4 --uptime=3 --downtime=1 --discovery=broadcast "
                              "--ns3::trust::DiscChannel::Loss=0.02";
    const Sim link(On("disc", flags));
    EXPECT_GT(link["recommendations_mean"], 0);
    EXPECT_EQ(link.Read("summary.csv"),
              Sim(On("disc", flags + " --transport=udp")).Read("summary.csv"));
    EXPECT_EQ(link.Read("summary.csv"),
              Sim("--repeat=" + link.folder + "/run.json").Read("summary.csv"));
}

TEST(RoutedDisc, ItHasWifisDefaults)
{
    const Sim sim("--network=disc --routing=olsr");
    EXPECT_EQ(sim["nodes"], 20);
    EXPECT_EQ(sim["rounds"], 30);
    EXPECT_LT(sim["asked_mean"], 7);
}

TEST(RoutedDisc, CongestionIsWarnedOf)
{
    const std::string burst =
        " --nodes=22 --area=200 --rounds=1 --load=heavy --ns3::trust::TradeWorkload::Spread=0.01";
    EXPECT_NE(Sim("--network=disc --routing=dsdv" + burst).errors.find("congested"),
              std::string::npos);
    EXPECT_NE(Sim("--network=wifi --routing=dsdv" + burst).errors.find("congested"),
              std::string::npos);
    EXPECT_EQ(Sim("--network=disc" + burst).errors, "");
    EXPECT_NE(Sim("--network=disc --ns3::trust::DiscChannel::DataRate=100kbps" + burst)
                  .errors.find("would congest"),
              std::string::npos);
}

TEST(RoutedDisc, LossIsForTheWholePathAsOnWifi)
{
    const Sim sim("--network=disc --routing=olsr --speed=0 --area=700 --loss=0.3");
    EXPECT_GT(sim["hops_mean"], 1.5);
    EXPECT_NEAR(sim["trust_delivery_ratio"], 0.7, 0.03);
}

TEST(RoutedDisc, TheIdealDiscsBusyShareIsWhatItsFramesWouldTake)
{
    // All hear all, so each frame and its acknowledgement take the air from every radio.
    const Sim sim("--network=disc --nodes=10 --area=100 --rounds=4");
    const double seconds =
        sim["air_frames"] * 2 * 192e-6 + (sim["air_bytes"] + 50 * sim["air_frames"]) * 8 / 11e6;
    EXPECT_NEAR(sim["channel_busy_share"] * 40 / seconds, 1, 0.02);
    EXPECT_EQ(sim.Text("routing_frames"), "");
    EXPECT_EQ(Sim("--nodes=10 --rounds=2").Text("channel_busy_share"), "");
}

TEST(RoutedDisc, ASettingActsOrSaysThatItDoesNot)
{
    const std::string flags = "--network=disc --routing=olsr --rounds=2 ";
    const Sim usual(flags);
    const Sim quiet(flags + "--ns3::olsr::RoutingProtocol::TcInterval=60s");
    EXPECT_LT(quiet["routing_bytes"], usual["routing_bytes"]);
    EXPECT_EQ(quiet.errors, "");
    EXPECT_GT(Sim(flags + "--ns3::trust::DiscChannel::DataRate=1Mbps")["channel_busy_share"],
              2 * usual["channel_busy_share"]);
    for (const char* idle : {"--ns3::trust::DiscChannel::HopDelay=5ms",
                             "--ns3::olsr::RoutingProtocol::MidInterval=1s",
                             "--ns3::olsr::RoutingProtocol::Willingness=never",
                             "--ns3::WifiMacQueue::MaxSize=1p",
                             "--ns3::aodv::RoutingProtocol::HelloInterval=2s"})
    {
        EXPECT_NE(Sim(flags + idle).errors.find("has no effect"), std::string::npos) << idle;
    }
}

} // namespace ns3::trust::detail
