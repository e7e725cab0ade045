// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WITNESS_BOOK_H
#define TRUST_WITNESS_BOOK_H

#include "trust-distortions.h"

#include "ns3/trust-peer-table.h"

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/**
 * What a peer has learnt of witnesses from its own outcomes alone. Witnesses' agreement with each
 * other is kept out, or a lying majority could make itself the standard for good.
 */
class WitnessBook
{
  public:
    struct Limits
    {
        double memory; //!< Factor by which a comparison's weight falls each round.
        std::size_t witnesses;
        std::size_t comparisons; //!< For each witness.
    };

    /** Set how the witness's word on one provider fits own experience. A repeated word replaces the
     * last. */
    void Compare(PeerId witness,
                 float weight,
                 PeerId provider,
                 Context context,
                 const ByDistortion& fit,
                 double now,
                 const Limits& limits);

    /** The sum of the comparisons' log likelihoods, each weighted by its age. */
    ByDistortion GetEvidence(PeerId witness, double now, const Limits& limits);

    /** Estimate again the share of each distortion among witnesses at large, if anything has
     * changed. */
    void UpdateShares(double now, const Limits& limits);

    const ByDistortion& GetShares() const
    {
        return m_shares;
    }

    std::size_t GetBytes() const;

  private:
    struct Comparison
    {
        PeerId provider;
        Context context;
        double time;
        ByDistortion fit;
    };

    struct Page
    {
        std::vector<Comparison> comparisons;
        double time{0};          //!< Of the newest.
        ByDistortion evidence{}; //!< At that time.
        bool summed{false};
        float weight{1};
    };

    /** Makes room for it if it is new; null if it is a copy of others and there is no room. */
    Page* Open(PeerId witness, float weight, const Limits& limits);

    static ByDistortion Sum(Page& page, double now, const Limits& limits);

    toolkit::PeerTable<Page> m_pages;
    ByDistortion m_shares{STARTING_SHARES};
    bool m_changed{false};
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_WITNESS_BOOK_H
