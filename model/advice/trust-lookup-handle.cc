// SPDX-License-Identifier: GPL-2.0-only

#include "trust-lookup-handle.h"

#include "trust-lookup.h"

#include <stdexcept>
#include <utility>

namespace ns3::trust::detail
{

static thread_local LookupHandle g_lookupHandle;

LookupHandle::Loan::Loan(detail::Lookup& lookup)
    : handle(g_lookupHandle),
      m_outer(std::exchange(handle.m_lookup, &lookup))
{
}

LookupHandle::Loan::~Loan()
{
    handle.m_lookup = m_outer;
}

Lookup&
LookupHandle::Get() const
{
    if (m_lookup == nullptr)
    {
        throw std::logic_error("a Lookup was kept beyond the call that it was given to; to go on "
                               "with it later, use Lookup::After");
    }
    return *m_lookup;
}

const std::vector<PeerId>&
LookupHandle::GetTargets() const
{
    return Get().GetAdvice().GetTargets();
}

const std::vector<PeerId>&
LookupHandle::GetReferences() const
{
    return Get().GetAdvice().GetReferences();
}

Context
LookupHandle::GetContext() const
{
    return Get().GetAdvice().GetContext();
}

std::size_t
LookupHandle::GetOutstanding() const
{
    return Get().GetOutstanding();
}

Evidence
LookupHandle::GetEvidence() const
{
    return Get().GetAdvice().GetEvidence();
}

std::vector<double>
LookupHandle::Estimate()
{
    return Get().Estimate();
}

bool
LookupHandle::Ask(const Discovery::Asked& asked, uint32_t referrals)
{
    if (referrals > UINT8_MAX || !(asked.chain >= 0 && asked.chain <= 1))
    {
        throw std::invalid_argument("Ask takes at most 255 referrals, and a chain from 0 to 1");
    }
    return Get().Ask(asked, referrals);
}

void
LookupHandle::Broadcast()
{
    Get().Broadcast();
}

void
LookupHandle::Flood(uint32_t edges)
{
    if (edges == 0 || edges > UINT8_MAX)
    {
        throw std::invalid_argument("Flood takes 1 to 255 edges, not " + std::to_string(edges));
    }
    Get().Flood(edges);
}

void
LookupHandle::AskManagers()
{
    Get().AskManagers();
}

void
LookupHandle::Recall(const Discovery::Word& said)
{
    Get().Recall(said);
}

void
LookupHandle::After(const Time& delay, std::function<void(Discovery::Lookup&)> run)
{
    if (!delay.IsStrictlyPositive() || !run)
    {
        throw std::invalid_argument("After takes a positive delay and a function");
    }
    Get().GoOnAfter(delay, std::move(run));
}

void
LookupHandle::End()
{
    Get().End();
}

} // namespace ns3::trust::detail
