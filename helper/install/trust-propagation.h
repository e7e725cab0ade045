// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PROPAGATION_H
#define TRUST_PROPAGATION_H

#include "ns3/propagation-loss-model.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::trust::detail
{

/** The first is the default. */
const std::vector<std::string>& GetPropagationNames();

struct Propagation
{
    Ptr<PropagationLossModel> loss;
    /** At which the mean signal is just strong enough at the range; nothing if any will do. */
    std::optional<double> txPowerDbm;
};

/** \throws InputError */
Propagation MakePropagation(const std::string& name, double range);

} // namespace ns3::trust::detail

#endif // TRUST_PROPAGATION_H
