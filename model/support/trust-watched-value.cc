// SPDX-License-Identifier: GPL-2.0-only

#include "trust-watched-value.h"

#include "ns3/boolean.h"
#include "ns3/box.h"
#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/enum.h"
#include "ns3/integer.h"
#include "ns3/nstime.h"
#include "ns3/pointer.h"
#include "ns3/queue-size.h"
#include "ns3/rectangle.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

namespace ns3::trust::detail
{

namespace
{

template <typename Value>
class Watched : public Value
{
  public:
    Watched(const Value& value, std::shared_ptr<bool> taken)
        : Value(value),
          m_taken(std::move(taken))
    {
    }

    static Ptr<AttributeValue> From(const AttributeValue& value, const std::shared_ptr<bool>& taken)
    {
        const auto* typed = dynamic_cast<const Value*>(&value);
        if (typed == nullptr)
        {
            return nullptr;
        }
        return Create<Watched>(*typed, taken);
    }

    Ptr<AttributeValue> Copy() const override
    {
        *m_taken = true;
        return Value::Copy();
    }

  private:
    std::shared_ptr<bool> m_taken;
};

} // namespace

Ptr<AttributeValue>
MakeWatchedValue(const AttributeValue& value, const std::shared_ptr<bool>& taken)
{
    for (const auto from : {Watched<DoubleValue>::From,
                            Watched<UintegerValue>::From,
                            Watched<IntegerValue>::From,
                            Watched<BooleanValue>::From,
                            Watched<TimeValue>::From,
                            Watched<DataRateValue>::From,
                            Watched<StringValue>::From,
                            Watched<PointerValue>::From,
                            Watched<TypeIdValue>::From,
                            Watched<decltype(EnumValue(0))>::From,
                            Watched<Vector3DValue>::From,
                            Watched<RectangleValue>::From,
                            Watched<BoxValue>::From,
                            Watched<QueueSizeValue>::From})
    {
        if (auto watched = from(value, taken))
        {
            return watched;
        }
    }
    return nullptr;
}

} // namespace ns3::trust::detail
