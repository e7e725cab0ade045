// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_LOOKUP_HANDLE_H
#define TRUST_LOOKUP_HANDLE_H

#include "ns3/trust-discovery.h"

namespace ns3::trust::detail
{

class Lookup;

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
        explicit Loan(detail::Lookup& lookup);
        Loan(const Loan&) = delete;
        Loan& operator=(const Loan&) = delete;
        ~Loan();

        LookupHandle& handle;

      private:
        detail::Lookup* m_outer; //!< A trace sink may start one lookup within another's call.
    };

    const std::vector<PeerId>& GetTargets() const override;
    const std::vector<PeerId>& GetReferences() const override;
    Context GetContext() const override;
    std::size_t GetOutstanding() const override;
    Evidence GetEvidence() const override;
    std::vector<double> Estimate() override;
    bool Ask(const Discovery::Asked& asked, uint32_t referrals) override;
    void Broadcast() override;
    void Flood(uint32_t edges) override;
    void AskManagers() override;
    void Recall(const Discovery::Word& said) override;
    void After(const Time& delay, std::function<void(Discovery::Lookup&)> run) override;
    void End() override;

  private:
    detail::Lookup& Get() const;

    detail::Lookup* m_lookup{nullptr};
};

} // namespace ns3::trust::detail

#endif // TRUST_LOOKUP_HANDLE_H
