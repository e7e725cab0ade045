// SPDX-License-Identifier: GPL-2.0-only

#include "trust-battery.h"

#include "../../model/peer/trust-peer-stack.h"
#include "../../model/support/trust-compat.h"
#include "../../model/support/trust-defaults.h"
#include "../../model/support/trust-schedule.h"

#include "ns3/basic-energy-source-helper.h"
#include "ns3/basic-energy-source.h"
#include "ns3/double.h"
#include "ns3/wifi-phy.h"
#include "ns3/wifi-radio-energy-model.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

/** A battery with less is empty. ns-3 asserts that none is overdrawn. */
constexpr double RESERVE_JOULES = 1e-6;

/** In any state. A TxCurrentModel changes the current of sending before each frame. */
double
GetMostWatts(const EnergySource& battery, const WifiRadioEnergyModel& model)
{
    return battery.GetSupplyVoltage() * std::max({model.GetTxCurrentA(),
                                                  model.GetRxCurrentA(),
                                                  model.GetIdleCurrentA(),
                                                  model.GetCcaBusyCurrentA(),
                                                  model.GetSwitchingCurrentA(),
                                                  model.GetSleepCurrentA()});
}

/**
 * The battery as the radio's model sees it. At each change of state that model schedules its own
 * end, for when the battery would be empty. ns-3 keeps all those events until their time, and
 * misses some as it cancels them, which ends the model early. So the model is always told of what
 * lasts a little beyond the battery's next update.
 */
class SteadyView : public EnergySource
{
  public:
    SteadyView(BasicEnergySource& battery, const WifiRadioEnergyModel& model)
        : m_battery(battery),
          m_model(model)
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
        return 4 * GetMostWatts(m_battery, m_model) *
               m_battery.GetEnergyUpdateInterval().GetSeconds();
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
    const WifiRadioEnergyModel& m_model;
};

/**
 * A battery finds that it is empty only when it is read, so read it at the earliest that it could
 * be.
 */
void
ReadUntilEmpty(BasicEnergySource& battery, const WifiRadioEnergyModel& model)
{
    const double joules = battery.GetRemainingEnergy();
    if (joules > RESERVE_JOULES && model.GetCurrentState() != WifiPhyState::OFF)
    {
        // Time must pass, though a strong transmitter could spend the rest within one step.
        const Time soonest = Seconds((joules - RESERVE_JOULES / 2) / GetMostWatts(battery, model));
        After(std::max(soonest, TimeStep(1)),
              [&battery, &model] { ReadUntilEmpty(battery, model); });
    }
}

void
OnEmpty(Node* node, WifiRadioEnergyModel* model)
{
    // Later, since the radio is in the midst of a change of state.
    AfterOn(node->GetId(), Time(), [node, model] {
        model->ChangeState(static_cast<int>(WifiPhyState::OFF));
        LeaveNetwork(node, Absence::UNPLANNED);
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
    model->SetTxCurrentFromModel(
        std::max(radio.GetPhy()->GetTxPowerStart(), radio.GetPhy()->GetTxPowerEnd()));
    const double least = std::min({model->GetTxCurrentA(),
                                   model->GetRxCurrentA(),
                                   model->GetIdleCurrentA(),
                                   model->GetCcaBusyCurrentA()});
    if (least <= 0 || battery->GetSupplyVoltage() <= 0)
    {
        throw InputError("ns-3's radio energy model needs a positive voltage, and a positive "
                         "current in each state");
    }
    battery->AppendDeviceEnergyModel(model);
    model->SetEnergyDepletionCallback(
        MakeBoundCallback(&OnEmpty, PeekPointer(radio.GetNode()), PeekPointer(model)));
    model->SetEnergySource(CreateObject<SteadyView>(*battery, *model));
    ReadUntilEmpty(*battery, *model);
    radio.GetPhy()->RegisterListener(model->GetPhyListener());
}

} // namespace ns3::trust::detail
