// SPDX-License-Identifier: GPL-2.0-only

// Results are not lost, and a failure to write them says where.

#include "../trust-test-sim.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

namespace ns3::trust::detail
{

/** Holds a path as another run does. */
class OtherRun
{
  public:
    explicit OtherRun(const std::string& path)
        : m_descriptor(open(path.c_str(), O_RDONLY)),
          m_holds(flock(m_descriptor, LOCK_EX | LOCK_NB) == 0)
    {
    }

    OtherRun(const OtherRun&) = delete;
    OtherRun& operator=(const OtherRun&) = delete;

    ~OtherRun()
    {
        close(m_descriptor);
    }

    bool Holds() const
    {
        return m_holds;
    }

  private:
    int m_descriptor;
    bool m_holds;
};

TEST(Output, ARunIsRefusedAFolderOrFileThatAnotherIsWriting)
{
    const std::string flags = "--nodes=8 --rounds=2 --details=lookups";
    Sim sim(flags);
    const std::string pcap = " --pcap=" + sim.folder + "/capture";
    const std::string netanim = " --netanim=" + sim.folder + "/animation.xml";
    sim.Run(flags + pcap + netanim);
    const std::string before = sim.Read("summary.csv") + sim.Read("capture.pcap");
    {
        const OtherRun other(sim.folder);
        ASSERT_TRUE(other.Holds());
        sim.Run(flags + pcap + " --RngRun=2");
        EXPECT_EQ(sim.status, 2);
        EXPECT_TRUE(sim.Says("another run is writing to " + sim.folder)) << sim.errors;
    }
    for (const auto& [file, flag] : {std::pair{"/capture.pcap", pcap}, {"/animation.xml", netanim}})
    {
        const OtherRun other(sim.folder + file);
        ASSERT_TRUE(other.Holds());
        EXPECT_TRUE(Sim(flags + flag).Says("another run is writing to " + sim.folder + file));
    }
    EXPECT_EQ(sim.Read("summary.csv") + sim.Read("capture.pcap"), before);
}

TEST(Output, AFailedWriteNamesItsFileAndIsNoBadInput)
{
    const std::string flags = "--nodes=8 --rounds=2";
    Sim sim(flags);
    sim.Run(flags + " --netanim=/dev/full");
    EXPECT_EQ(sim.status, 1);
    EXPECT_TRUE(sim.Says("/dev/full")) << sim.errors;

    std::filesystem::create_directory(sim.folder + "/rounds.csv.partial");
    sim.Run(flags);
    EXPECT_EQ(sim.status, 1);
    EXPECT_TRUE(sim.Says(sim.folder + "/rounds.csv")) << sim.errors;
}

} // namespace ns3::trust::detail
