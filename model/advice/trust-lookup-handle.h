// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_LOOKUP_HANDLE_H
#define TRUST_LOOKUP_HANDLE_H

#include "trust-lookup.h"

#include "ns3/trust-discovery.h"

#include <stdexcept>
#include <utility>

namespace ns3::trust::detail
{

/**
 * What a discovery is given in place of a lookup. It outlives every lookup, so to keep it is an
 * error with a message, and not a crash.
 */
class LookupHandle final : public Discovery::Lookup
{
  public:
    /** While it lives, the handle stands for this lookup. */
    class Loan
    {
      public:
        explicit Loan(detail::Lookup& lookup)
            : handle(GetInstance()),
              m_outer(std::exchange(handle.m_lookup, &lookup))
        {
        }

        Loan(const Loan&) = delete;
        Loan& operator=(const Loan&) = delete;

        ~Loan()
        {
            handle.m_lookup = m_outer;
        }

        LookupHandle& handle;

      private:
        detail::Lookup* m_outer; //!< A trace sink may start one lookup within another's call.
    };

    const std::vector<PeerId>& GetTargets() const override
    {
        return Get().GetAdvice().GetTargets();
    }

    const std::vector<PeerId>& GetReferences() const override
    {
        return Get().GetAdvice().GetReferences();
    }

    Context GetContext() const override
    {
        return Get().GetAdvice().GetContext();
    }

    std::size_t GetOutstanding() const override
    {
        return Get().GetOutstanding();
    }

    Evidence GetEvidence() const override
    {
        return Get().GetAdvice().GetEvidence();
    }

    std::vector<double> Estimate() override
    {
        return Get().Estimate();
    }

    bool Ask(const Discovery::Asked& asked, uint32_t referrals) override
    {
        if (referrals > UINT8_MAX || !(asked.chain >= 0 && asked.chain <= 1))
        {
            throw std::invalid_argument("Ask takes at most 255 referrals, and a chain from 0 to 1");
        }
        return Get().Ask(asked, referrals);
    }

    void Broadcast() override
    {
        Get().Broadcast();
    }

    void Flood(uint32_t edges) override
    {
        if (edges == 0 || edges > UINT8_MAX)
        {
            throw std::invalid_argument("Flood takes 1 to 255 edges, not " + std::to_string(edges));
        }
        Get().Flood(edges);
    }

    void AskManagers() override
    {
        Get().AskManagers();
    }

    void Recall(const Discovery::Word& said) override
    {
        Get().Recall(said);
    }

    void After(const Time& delay, std::function<void(Discovery::Lookup&)> run) override
    {
        if (!delay.IsStrictlyPositive() || !run)
        {
            throw std::invalid_argument("After takes a positive delay and a function");
        }
        Get().GoOnAfter(delay, std::move(run));
    }

    void End() override
    {
        Get().End();
    }

  private:
    static LookupHandle& GetInstance()
    {
        static thread_local LookupHandle handle;
        return handle;
    }

    detail::Lookup& Get() const
    {
        if (m_lookup == nullptr)
        {
            throw std::logic_error(
                "a Lookup was kept beyond the call that it was given to; to go on "
                "with it later, use Lookup::After");
        }
        return *m_lookup;
    }

    detail::Lookup* m_lookup{nullptr};
};

} // namespace ns3::trust::detail

#endif // TRUST_LOOKUP_HANDLE_H
