// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DISCOVERY_H
#define TRUST_DISCOVERY_H

#include "../protocol/trust-message.h"

#include "ns3/object.h"

#include <memory>

namespace ns3::trust::detail
{

class Lookup;
struct Peer;

/** A peer that a lookup asks, and how it was reached. */
struct Asked
{
    PeerId peer{NO_PEER};
    uint32_t depth{1};   //!< Place in the referral chain.
    PeerId via{NO_PEER}; //!< First peer of the chain, if that is another.
    double chain{1};     //!< Product of the trust reported along it.
};

/** What a discovery keeps for one lookup. The lookup ends when no query is outstanding. */
class Search
{
  public:
    virtual ~Search() = default;
    virtual void OnReferrals(Lookup& lookup,
                             const Asked& from,
                             const std::vector<Referral>& referrals);
    /** An asked peer has answered in full, or was given up. */
    virtual void OnClosed(Lookup& lookup);
};

/** Decides whom one peer asks. */
class Discovery : public Object
{
  public:
    static TypeId GetTypeId();

    /** Called once, on one peer's discovery, to set up what all share. \throws InputError */
    virtual void Found(const std::vector<Peer*>& peers) const;

    /** Ask the first peers. Null if there is nothing more to decide. */
    virtual std::unique_ptr<Search> Begin(Lookup& lookup) = 0;

    /** The most query timeouts that a lookup can take, one after another, without retries. */
    virtual double GetLongestSequence(uint32_t peers) const = 0;

    /** The witnesses that are enough; 0 to hear all. */
    virtual uint32_t GetWanted() const;

    /** Whether queries go to whoever hears them, and not to one peer each. */
    virtual bool AsksOpenly() const
    {
        return false;
    }

    /** Whether the topology decides whom it asks. */
    virtual bool UsesContacts(const Peer&) const
    {
        return true;
    }

    /** Name up to `count` peers to the asker. */
    virtual void Refer(Peer& self, PeerId asker, uint32_t count, std::vector<Referral>& referrals);

    /** The model has just judged this advice by a deal. */
    virtual void AfterDeal(Peer& self, const Advice& advice);

  private:
    uint32_t m_wanted{};
};

} // namespace ns3::trust::detail

#endif // TRUST_DISCOVERY_H
