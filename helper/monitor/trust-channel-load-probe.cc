// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/disc/trust-disc-channel.h"
#include "../../model/support/trust-background.h"
#include "../../model/support/trust-warnings.h"
#include "trust-network-probe.h"
#include "trust-probe.h"

#include "ns3/simulator.h"
#include "ns3/wifi-phy-state-helper.h"
#include "ns3/wifi-phy.h"

namespace ns3::trust::detail
{

/** How busy the radios are, and whether that is congestion. */
class ChannelLoadProbe : public Probe
{
  public:
    explicit ChannelLoadProbe(Measurements& seen)
        : Probe(seen)
    {
        if (const auto disc = DynamicCast<DiscChannel>(FindChannel(*m_seen.clock)))
        {
            m_disc = PeekPointer(disc);
            m_radios.resize(disc->GetNDevices());
        }
        else
        {
            for (const auto& radio : FindWifiRadios(m_seen))
            {
                Listen(*radio->GetPhy()->GetState(),
                       "State",
                       m_radios.size(),
                       &ChannelLoadProbe::OnWifiState);
                m_radios.push_back({PeekPointer(radio)});
            }
        }
        if (!m_radios.empty())
        {
            Sample();
            m_seen.finalFacts.emplace_back([this](Facts&) { WarnOfCongestion(); });
        }
    }

  private:
    struct Radio
    {
        const WifiNetDevice* wifi{nullptr};
        double busySeconds{0};
        double sampledSeconds{0}; //!< Of those.
    };

    static constexpr double WINDOW_SECONDS = 0.5;
    /** A radio that is busier than this in a window is congested. */
    static constexpr double CONGESTED = 0.5;
    /** The share of all busy time that may be congested before it is warned of. */
    static constexpr double TOLERATED = 0.1;

    void OnWifiState(uint32_t radio, Time, Time duration, WifiPhyState state)
    {
        if (state == WifiPhyState::TX || state == WifiPhyState::RX ||
            state == WifiPhyState::CCA_BUSY)
        {
            m_radios[radio].busySeconds += duration.GetSeconds();
        }
    }

    /** A script may run on for long after its peers. */
    bool IsPlaying() const
    {
        const Calendar& calendar = m_seen.community->calendar;
        return calendar.startedPeers > 0 && !calendar.IsOver() && !calendar.workloadFinished;
    }

    void Sample()
    {
        const Time start = std::exchange(m_sampledAt, Simulator::Now());
        const double seconds = (m_sampledAt - start).GetSeconds();
        const bool played = std::exchange(m_playing, IsPlaying());
        const bool counts = (played || m_playing) && m_sampledAt > m_seen.clock->settings.warmUp;
        for (uint32_t i = 0; i < m_radios.size(); ++i)
        {
            Radio& radio = m_radios[i];
            const double total = m_disc ? m_disc->GetBusySeconds(i) : radio.busySeconds;
            const double busy = total - std::exchange(radio.sampledSeconds, total);
            if (counts && (m_disc ? m_disc->GetStation(i).present : !IsSilenced(*radio.wifi)))
            {
                m_seen.ledger.Open().Add(column::BUSY_SECONDS, busy);
                m_seen.ledger.Open().Add(column::RADIO_SECONDS, seconds);
                m_congestedSeconds += busy > CONGESTED * seconds ? busy : 0;
            }
        }
        InBackground(Seconds(WINDOW_SECONDS), [this] { Sample(); });
    }

    void WarnOfCongestion() const
    {
        const Tally total = m_seen.ledger.GetTotal();
        if (m_disc && !m_disc->HasRouting())
        {
            if (total[column::BUSY_SECONDS].sum > CONGESTED * total[column::RADIO_SECONDS].sum)
            {
                Warn(Warning::CONGESTION,
                     "this traffic would congest a radio channel, which the ideal disc does not "
                     "show; give the disc a routing to see the effect");
            }
        }
        else if (m_congestedSeconds > TOLERATED * total[column::BUSY_SECONDS].sum)
        {
            Warn(
                Warning::CONGESTION,
                "the radio channel is congested, so these results depend on the load as well as "
                "on the model; raise --ns3::trust::TrustApplication::RoundLength or lower --nodes, "
                "or take --load=light in place of heavy, or --routing=olsr in place of aodv");
        }
    }

    const DiscChannel* m_disc{nullptr};
    std::vector<Radio> m_radios;
    Time m_sampledAt{Simulator::Now()};
    bool m_playing{false}; //!< Then.
    double m_congestedSeconds{0};
};

const ProbeMaker CHANNEL_LOAD_PROBE = MakeProbe<ChannelLoadProbe>;

} // namespace ns3::trust::detail
