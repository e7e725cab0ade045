// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/networks/trust-node-presence.h"
#include "../../model/relay/wifi/trust-radio-directory.h"
#include "../../model/relay/wifi/trust-wifi-frame.h"
#include "../../model/support/trust-compat.h"
#include "../../model/support/trust-schedule.h"
#include "../../model/support/trust-warnings.h"
#include "trust-network-probe.h"
#include "trust-probe.h"

#include "ns3/energy-source-container.h"
#include "ns3/wifi-phy-state-helper.h"
#include "ns3/wifi-phy.h"
#include "ns3/wifi-radio-energy-model.h"

namespace ns3::trust::detail
{

/** Batteries, and what drains them. */
class EnergyProbe : public Probe
{
  public:
    explicit EnergyProbe(Measurements& seen)
        : Probe(seen)
    {
        After(Time(), [this] { FindBatteries(); });
    }

  private:
    struct Radio
    {
        const WifiNetDevice* device;
        const WifiRadioEnergyModel* model;
        double volts;
        uint64_t mac;
        // Of the frames whose time on the air is yet to be told.
        double bytes{0};
        double adviceBytes{0};
        double overheardBytes{0};
    };

    void FindBatteries()
    {
        for (uint32_t peer = 0; peer < m_seen.peers.size(); ++peer)
        {
            const Ptr<Node> node = m_seen.peers[peer].application->GetNode();
            const auto sources = node->GetObject<EnergySourceContainer>();
            for (uint32_t i = 0; sources && i < sources->GetN(); ++i)
            {
                m_batteries[peer].push_back(sources->Get(i));
                ListenToRadio(*node, *sources->Get(i));
            }
        }
        if (!m_batteries.empty())
        {
            m_seen.getEnergyUsed = [this](uint32_t peer) {
                return m_batteries.count(peer) > 0 ? GetUsed(peer) : NAN;
            };
            m_seen.finalFacts.emplace_back([this](Facts& facts) { AddFacts(facts); });
        }
    }

    void ListenToRadio(const Node& node, EnergySource& battery)
    {
        const auto models = battery.FindDeviceEnergyModels(WifiRadioEnergyModel::GetTypeId());
        const auto radio = FindRadio(node);
        // ns-3 does not say which radio a model is of.
        if (radio && models.GetN() == 1)
        {
            Listen(*radio->GetPhy(), "PhyTxBegin", m_radios.size(), &EnergyProbe::OnSent);
            Listen(*radio->GetPhy(), "MonitorSnifferRx", m_radios.size(), &EnergyProbe::OnHeard);
            Listen(*radio->GetPhy()->GetState(), "State", m_radios.size(), &EnergyProbe::OnState);
            m_radios.push_back({PeekPointer(radio),
                                PeekPointer(DynamicCast<WifiRadioEnergyModel>(models.Get(0))),
                                battery.GetSupplyVoltage(),
                                ToNumber(radio->GetAddress())});
        }
        else if (models.GetN() > 1)
        {
            Warn(Warning::INCOMPLETE,
                 "energy_overhearing_j, energy_advice_j and batteries_empty leave out a battery "
                 "that feeds several radios");
        }
    }

    void OnSent(uint32_t radio, Ptr<const Packet> frame, double)
    {
        Note(m_radios[radio], WifiFrame::Read(*frame), frame->GetSize(), false);
    }

    void OnHeard(uint32_t radio,
                 Ptr<const Packet> frame,
                 uint16_t,
                 WifiTxVector,
                 MpduInfo mpdu,
                 SignalNoiseDbm,
                 uint16_t)
    {
        const WifiFrame head = WifiFrame::Read(*frame, mpdu.type != NORMAL_MPDU);
        const bool toGroup = (head.receiver >> 40 & 1) != 0;
        Note(m_radios[radio],
             head,
             frame->GetSize(),
             !toGroup && head.receiver != m_radios[radio].mac);
    }

    void Note(Radio& radio, const WifiFrame& frame, double bytes, bool overheard) const
    {
        radio.bytes += bytes;
        radio.overheardBytes += overheard ? bytes : 0;
        for (const IpHead& packet : frame.packets)
        {
            const bool advice = !overheard && packet.udpPort == m_seen.clock->settings.port;
            radio.adviceBytes += advice ? bytes / frame.packets.size() : 0;
        }
    }

    /**
     * A radio tells of a transmission or a reception just after its frames. Each costs what it
     * draws above idling.
     */
    void OnState(uint32_t index, Time, Time duration, WifiPhyState state)
    {
        Radio& radio = m_radios[index];
        if ((state != WifiPhyState::TX && state != WifiPhyState::RX) || radio.bytes == 0)
        {
            return;
        }
        const WifiRadioEnergyModel& model = *radio.model;
        if (model.GetCurrentState() != WifiPhyState::OFF)
        {
            const double amperes =
                (state == WifiPhyState::TX ? model.GetTxCurrentA() : model.GetRxCurrentA()) -
                model.GetIdleCurrentA();
            const double joulesPerByte =
                amperes * radio.volts * duration.GetSeconds() / radio.bytes;
            m_adviceJoules += joulesPerByte * radio.adviceBytes;
            m_overhearingJoules += joulesPerByte * radio.overheardBytes;
        }
        radio.bytes = radio.adviceBytes = radio.overheardBytes = 0;
    }

    static double GetDrawn(EnergySource& battery)
    {
        double joules = 0;
        for (uint32_t i = 0; i < TypeId::GetRegisteredN(); ++i)
        {
            const auto models = battery.FindDeviceEnergyModels(TypeId::GetRegistered(i));
            for (auto model = models.Begin(); model != models.End(); ++model)
            {
                joules += (*model)->GetTotalEnergyConsumption();
            }
        }
        return joules;
    }

    double GetUsed(uint32_t peer) const
    {
        double joules = 0;
        for (const auto& battery : m_batteries.at(peer))
        {
            // A harvester hides part of the fall, and a model may tell of its draw late.
            joules += std::max(battery->GetInitialEnergy() - battery->GetRemainingEnergy(),
                               GetDrawn(*battery));
        }
        return joules;
    }

    void AddFacts(Facts& facts) const
    {
        double joules = 0;
        for (const auto& [peer, batteries] : m_batteries)
        {
            joules += GetUsed(peer);
        }
        facts["energy_total_j"] = joules;
        facts[column::ENERGY_J] = joules / m_batteries.size();
        if (!m_radios.empty())
        {
            facts[column::ENERGY_OVERHEARING_J] = m_overhearingJoules / m_radios.size();
            facts[column::ENERGY_ADVICE_J] = m_adviceJoules / m_radios.size();
            facts[column::BATTERIES_EMPTY] = CountEmpty();
        }
    }

    double CountEmpty() const
    {
        double empty = 0;
        for (const Radio& radio : m_radios)
        {
            const bool off = radio.model->GetCurrentState() == WifiPhyState::OFF;
            empty += off ? 1 : 0;
            if (off && !radio.device->GetPhy()->IsStateOff() &&
                !NodePresence::IsAway(*radio.device->GetNode()))
            {
                Warn(Warning::INCOMPLETE,
                     "a radio goes on for free after ns-3 has switched its energy model off, so "
                     "energy_j is too low; give it a larger battery, or use ManetHelper::SetEnergy",
                     "energy_j");
            }
        }
        return empty;
    }

    std::map<uint32_t, std::vector<Ptr<EnergySource>>> m_batteries; //!< By peer.
    std::vector<Radio> m_radios;
    double m_adviceJoules{0};
    double m_overhearingJoules{0};
};

const ProbeMaker ENERGY_PROBE = MakeProbe<EnergyProbe>;

} // namespace ns3::trust::detail
