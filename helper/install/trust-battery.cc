// SPDX-License-Identifier: GPL-2.0-only

#include "trust-battery.h"

#include "../../model/peer/trust-peer.h"
#include "../../model/support/trust-compat.h"
#include "../../model/support/trust-defaults.h"
#include "../../model/support/trust-schedule.h"

#include "ns3/basic-energy-source-helper.h"
#include "ns3/basic-energy-source.h"
#include "ns3/double.h"
#include "ns3/wifi-phy.h"
#include "ns3/wifi-radio-energy-model.h"

namespace ns3::trust::detail
{

namespace
{

/** A battery with less is empty. ns-3 asserts that none is overdrawn. */
constexpr double RESERVE_JOULES = 1e-6;

/**
 * The battery as the radio's model sees it. At each change of state that model schedules its own
 * end, for when the battery would be empty. ns-3 keeps all those events until their time, and
 * misses some as it cancels them, which ends the model early. So the model is always told of what
 * lasts a little beyond the battery's next update.
 */
class SteadyView : public EnergySource
{
  public:
    SteadyView(BasicEnergySource& battery, double joules)
        : m_battery(battery),
          m_joules(joules)
    {
    }

    double GetSupplyVoltage() const override
    {
        return m_battery.GetSupplyVoltage();
    }

    double GetInitialEnergy() const override
    {
        return m_battery.GetInitialEnergy();
    }

    double GetRemainingEnergy() override
    {
        return m_joules;
    }

    double GetEnergyFraction() override
    {
        return m_battery.GetEnergyFraction();
    }

    void UpdateEnergySource() override
    {
        m_battery.UpdateEnergySource();
    }

  private:
    BasicEnergySource& m_battery; //!< It owns the model, which owns this.
    double m_joules;
};

/**
 * A battery finds that it is empty only when it is read, so read it at the earliest that it could
 * be.
 */
void
ReadUntilEmpty(BasicEnergySource& battery, const WifiRadioEnergyModel& model, double mostWatts)
{
    const double joules = battery.GetRemainingEnergy();
    if (joules > RESERVE_JOULES && model.GetCurrentState() != WifiPhyState::OFF)
    {
        After(Seconds((joules - RESERVE_JOULES / 2) / mostWatts),
              [&battery, &model, mostWatts] { ReadUntilEmpty(battery, model, mostWatts); });
    }
}

void
OnEmpty(Node* node, WifiRadioEnergyModel* model)
{
    // Later, since the radio is in the midst of a change of state.
    AfterOn(node->GetId(), Time(), [node, model] {
        model->ChangeState(static_cast<int>(WifiPhyState::OFF));
        LeaveNetwork(node);
    });
}

} // namespace

void
InstallBattery(const WifiNetDevice& radio, double joules)
{
    BasicEnergySourceHelper helper;
    helper.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(joules));
    if (!FindChosenDefault(BasicEnergySource::GetTypeId(), "BasicEnergyLowBatteryThreshold"))
    {
        helper.Set("BasicEnergyLowBatteryThreshold", DoubleValue(RESERVE_JOULES / joules));
    }
    const auto battery = DynamicCast<BasicEnergySource>(helper.Install(radio.GetNode()).Get(0));
    const auto model = CreateObject<WifiRadioEnergyModel>();
    const auto [least, most] = std::minmax({model->GetTxCurrentA(),
                                            model->GetRxCurrentA(),
                                            model->GetIdleCurrentA(),
                                            model->GetCcaBusyCurrentA()});
    const double volts = battery->GetSupplyVoltage();
    if (least <= 0 || volts <= 0)
    {
        throw InputError("ns-3's radio energy model needs a positive voltage, and a positive "
                         "current in each state");
    }
    battery->AppendDeviceEnergyModel(model);
    model->SetEnergyDepletionCallback(
        MakeBoundCallback(&OnEmpty, PeekPointer(radio.GetNode()), PeekPointer(model)));
    // It must outlast an update at any current, even one that goes by the transmit power.
    model->SetEnergySource(CreateObject<SteadyView>(
        *battery,
        4 * most * volts * battery->GetEnergyUpdateInterval().GetSeconds()));
    ReadUntilEmpty(*battery, *model, most * volts);
    radio.GetPhy()->RegisterListener(model->GetPhyListener());
}

} // namespace ns3::trust::detail
