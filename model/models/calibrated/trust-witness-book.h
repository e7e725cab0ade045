// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WITNESS_BOOK_H
#define TRUST_WITNESS_BOOK_H

#include "trust-distortions.h"

#include "ns3/trust-peer-table.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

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
                 const Limits& limits)
    {
        const auto older = [](const auto& a, const auto& b) { return a.time < b.time; };
        Page* page = Open(witness, weight, limits);
        if (page == nullptr)
        {
            return;
        }
        auto& comparisons = page->comparisons;
        auto place = std::find_if(comparisons.begin(), comparisons.end(), [&](const Comparison& c) {
            return c.provider == provider && c.context == context;
        });
        if (place == comparisons.end())
        {
            place = comparisons.size() < limits.comparisons
                        ? comparisons.insert(place, Comparison())
                        : std::min_element(comparisons.begin(), comparisons.end(), older);
        }
        *place = {provider, context, now, fit};
        page->time = now;
        page->weight = weight;
        page->summed = false;
        m_changed = true;
    }

    /** The sum of the comparisons' log likelihoods, each weighted by its age. */
    ByDistortion GetEvidence(PeerId witness, double now, const Limits& limits)
    {
        Page* page = m_pages.Find(witness);
        return page != nullptr ? Sum(*page, now, limits) : ByDistortion{};
    }

    /** Estimate again the share of each distortion among witnesses at large, if anything has
     * changed. Expectation maximisation, in which the starting shares count as one witness. */
    void UpdateShares(double now, const Limits& limits)
    {
        if (!std::exchange(m_changed, false))
        {
            return;
        }
        ByDistortion even;
        even.fill(1);
        std::vector<std::pair<ByDistortion, float>> witnesses;
        float weights = 1;
        m_pages.ForEach(0, [&](PeerId, Page& page) {
            witnesses.emplace_back(Posterior(even, Sum(page, now, limits)), page.weight);
            weights += page.weight;
        });
        constexpr int PASSES = 4;
        for (int pass = 0; pass < PASSES; ++pass)
        {
            ByDistortion counts = STARTING_SHARES;
            for (const auto& [likelihood, weight] : witnesses)
            {
                const float total = std::inner_product(likelihood.begin(),
                                                       likelihood.end(),
                                                       m_shares.begin(),
                                                       0.0F);
                for (std::size_t d = 0; d < DISTORTIONS; ++d)
                {
                    counts[d] += weight * likelihood[d] * m_shares[d] / total;
                }
            }
            for (std::size_t d = 0; d < DISTORTIONS; ++d)
            {
                m_shares[d] = counts[d] / weights;
            }
        }
    }

    const ByDistortion& GetShares() const
    {
        return m_shares;
    }

    std::size_t GetBytes() const
    {
        std::size_t bytes = 0;
        for (const Page& page : m_pages.GetValues())
        {
            bytes += sizeof(uint64_t) + sizeof(float) + sizeof(ByDistortion) +
                     page.comparisons.size() * sizeof(Comparison);
        }
        return bytes;
    }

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

    /** Makes room for it if it is new; null if it is a copy of others and there is no room. Sybils
     * could fill the book, so they push out nobody, and are the first to go. */
    Page* Open(PeerId witness, float weight, const Limits& limits)
    {
        constexpr float COPY = 0.25F; // A weight.
        if (m_pages.GetSize() >= limits.witnesses && m_pages.Find(witness) == nullptr)
        {
            if (weight < COPY)
            {
                return nullptr;
            }
            const auto& pages = m_pages.GetValues();
            const auto least = std::min_element(pages.begin(), pages.end(), [](auto& a, auto& b) {
                return std::pair(a.weight >= COPY, a.time) < std::pair(b.weight >= COPY, b.time);
            });
            m_pages.EraseIf([least](const Page& page) { return &page == &*least; });
        }
        return &m_pages.Get(witness);
    }

    static ByDistortion Sum(Page& page, double now, const Limits& limits)
    {
        if (!std::exchange(page.summed, true))
        {
            page.evidence = {};
            for (const Comparison& comparison : page.comparisons)
            {
                const float weight = std::pow(limits.memory, page.time - comparison.time);
                for (std::size_t d = 0; d < DISTORTIONS; ++d)
                {
                    page.evidence[d] += weight * comparison.fit[d];
                }
            }
        }
        ByDistortion evidence = page.evidence;
        const float weight = std::pow(limits.memory, now - page.time);
        for (float& logLikelihood : evidence)
        {
            logLikelihood *= weight;
        }
        return evidence;
    }

    toolkit::PeerTable<Page> m_pages;
    ByDistortion m_shares{STARTING_SHARES};
    bool m_changed{false};
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_WITNESS_BOOK_H
