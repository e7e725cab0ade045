// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/double.h"
#include "ns3/trust-link-cost.h"
#include "ns3/trust-registry.h"

#include <algorithm>

namespace ns3::trust::detail
{

class LinearCost : public LinkCost
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            toolkit::DeclareType<LinearCost, LinkCost>("LinearCost")
                .AddAttribute("Below",
                              "A relay with less trust than this costs more than one hop.",
                              DoubleValue(0.5),
                              MakeDoubleAccessor(&LinearCost::m_below),
                              MakeDoubleChecker<double>(1e-6, 1))
                .AddAttribute("Detour",
                              "Further hops that it is worth to avoid a relay whose trust is 0.",
                              DoubleValue(20),
                              MakeDoubleAccessor(&LinearCost::m_detour),
                              MakeDoubleChecker<double>(0, 1e6));
        return tid;
    }

    double GetCost(double trust) const override
    {
        return 1 + m_detour * std::max(0.0, 1 - trust / m_below);
    }

  private:
    double m_below{};
    double m_detour{};
};

NS_TRUST_REGISTER(LinearCost,
                  "linear",
                  "one hop, and more in proportion as trust falls below a level");

} // namespace ns3::trust::detail
