// SPDX-License-Identifier: GPL-2.0-only

#include "trust-handovers.h"

#include "ns3/simulator.h"
#include "ns3/wifi-phy-state-helper.h"
#include "ns3/wifi-phy.h"

#include <cmath>

namespace ns3::trust::detail
{

/** Turns the trace sources of ns-3's radio into frames. */
class WifiOverhearing : public Handovers
{
  public:
    WifiOverhearing(const WifiNetDevice& radio,
                    std::shared_ptr<const RadioDirectory> directory,
                    bool scrutiny)
        : Handovers(std::move(directory), ToNumber(radio.GetAddress()), scrutiny)
    {
        const auto phy = radio.GetPhy();
        phy->TraceConnectWithoutContext("PhyTxBegin",
                                        MakeCallback(&WifiOverhearing::OnPhySent, this));
        phy->TraceConnectWithoutContext("MonitorSnifferRx",
                                        MakeCallback(&WifiOverhearing::OnPhyHeard, this));
        phy->TraceConnectWithoutContext("PhyRxPayloadBegin",
                                        MakeCallback(&WifiOverhearing::OnPhyPayloadBegin, this));
        phy->GetState()->TraceConnectWithoutContext(
            "RxError",
            MakeCallback(&WifiOverhearing::OnPhyGarbled, this));
        if (scrutiny)
        {
            phy->TraceConnectWithoutContext("PhyRxDrop",
                                            MakeCallback(&WifiOverhearing::OnPhyLost, this));
        }
    }

  private:
    void OnPhySent(Ptr<const Packet> frame, double)
    {
        OnSent(WifiFrame::Read(*frame), Simulator::Now());
    }

    void OnPhyHeard(Ptr<const Packet> frame,
                    uint16_t,
                    WifiTxVector,
                    MpduInfo mpdu,
                    SignalNoiseDbm signal,
                    uint16_t)
    {
        OnHeard(WifiFrame::Read(*frame, mpdu.type != NORMAL_MPDU),
                signal.signal,
                signal.signal - signal.noise + m_widthDb,
                Simulator::Now());
    }

    void OnPhyGarbled(Ptr<const Packet> frame, double snr)
    {
        OnGarbled(frame->GetSize(), 10 * std::log10(snr) + m_widthDb);
    }

    void OnPhyLost(Ptr<const Packet>, WifiPhyRxfailureReason reason)
    {
        // A radio knows nothing of a frame that was only too weak.
        if (reason != PREAMBLE_DETECT_FAILURE)
        {
            OnCollision(Simulator::Now());
        }
    }

    void OnPhyPayloadBegin(WifiTxVector vector, Time)
    {
        m_widthDb = 10 * std::log10(static_cast<double>(vector.GetChannelWidth()) / 20);
    }

    /** The noise in the width of the frame being received, over that in 20 MHz. */
    double m_widthDb{0};
};

std::unique_ptr<Overhearing>
OverhearOnWifi(const WifiNetDevice& radio,
               std::shared_ptr<const RadioDirectory> directory,
               bool scrutiny)
{
    return std::make_unique<WifiOverhearing>(radio, std::move(directory), scrutiny);
}

} // namespace ns3::trust::detail
