// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-metric.h"

#include "../support/trust-plugin-call.h"
#include "../support/trust-text.h"

#include <cmath>
#include <stdexcept>

namespace ns3::trust
{

NS_OBJECT_ENSURE_REGISTERED(Metric);

TypeId
Metric::GetTypeId()
{
    static TypeId tid = TypeId("ns3::trust::Metric").SetParent<Object>().SetGroupName("Trust");
    return tid;
}

Metric::Books&
Metric::GetBooks() const
{
    if (m_books == nullptr)
    {
        throw std::logic_error("a metric can listen, record and see the truth only from Watch on");
    }
    return *m_books;
}

void
Metric::Record(PeerId peer, double value)
{
    if (!std::isfinite(value))
    {
        detail::FailPlugin(*this,
                           "Record",
                           "was given " + detail::FormatNumber(value) + ", which is not finite");
    }
    GetBooks().Record(peer, value);
}

const Metric::Truth&
Metric::GetTruth() const
{
    return GetBooks().GetTruth();
}

void
Metric::Connect(const std::string& trace, const std::function<CallbackBase(PeerId)>& makeSink)
{
    GetBooks().Connect(trace, makeSink);
}

void
Metric::Handle(const std::string& name, const std::function<void()>& handler)
{
    detail::CallPlugin(*this, name.c_str(), std::cref(handler));
}

} // namespace ns3::trust
