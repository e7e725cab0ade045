// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SCORE_KEEPER_H
#define TRUST_SCORE_KEEPER_H

#include "../protocol/trust-message.h"

#include <boost/container/flat_map.hpp>

#include <map>

namespace ns3::trust::detail
{

/** A keeper's way out during a step. What it sends has arrived by the next step, unless it is lost.
 */
class Post
{
  public:
    virtual ~Post() = default;
    virtual PeerId GetManagerOf(PeerId peer) const = 0;
    virtual const std::vector<PeerId>& GetManagers() const = 0;
    virtual void Send(PeerId manager, const Score& score) = 0;
    /** For the Credibility trace source. */
    virtual void TellCredibility(PeerId witness, double credibility, bool ignored) = 0;

    /** The manager that adds up what all the others send. */
    PeerId GetCoordinator() const
    {
        return GetManagers()[0];
    }
};

/**
 * One manager's arithmetic for one context. As it stands, it keeps each rater's latest
 * recommendation and returns them all, which is what local models need. Steps follow the clock and
 * wait for nobody.
 */
class ScoreKeeper
{
  public:
    virtual ~ScoreKeeper() = default;

    /** Take a publication; false if the witness's `serial` shows it to be a repeat or outdated. */
    bool Accept(const Recommendation& said, uint32_t serial, double now);

    /** Whether the witness has published on this target before. */
    bool Holds(const Recommendation& said) const;

    /** Add what is known of the target to the reply, and set NAMED if that names witnesses. */
    virtual void Answer(PeerId target, double now, Message& reply);

    /** The steps of an epoch. */
    virtual uint32_t GetSteps() const;
    virtual void Step(uint32_t step, Post& post);
    virtual void Receive(const Score& score, PeerId fromManager);
    virtual std::size_t GetStateBytes() const;

  protected:
    struct Published
    {
        Recommendation said;
        uint32_t serial{0};
    };

    using Column =
        std::map<PeerId, Published>; //!< By witness. A tree, since all may rate one peer.

    /** Called for each publication that is taken. */
    virtual void OnAccepted(const Recommendation& said, double now);

    /** Add a global score to the reply, as the manager's own word. */
    static void AnswerWithScore(PeerId target, double score, Message& reply);

    /** Bytes of a map's keys and values, or of a map of maps. */
    template <typename Map>
    static std::size_t BytesOf(const Map& map)
    {
        return map.size() * sizeof(typename Map::value_type);
    }

    template <typename Map>
    static std::size_t BytesWithin(const Map& maps)
    {
        std::size_t bytes = maps.size() * sizeof(typename Map::key_type);
        for (const auto& entry : maps)
        {
            bytes += BytesOf(entry.second);
        }
        return bytes;
    }

    std::map<PeerId, Column> m_columns; //!< By target.
};

/** A number for each of some peers. */
using PeerValues = boost::container::flat_map<PeerId, double>;

inline double
ValueOr(const PeerValues& values, PeerId peer, double fallback)
{
    const auto found = values.find(peer);
    return found != values.end() ? found->second : fallback;
}

} // namespace ns3::trust::detail

#endif // TRUST_SCORE_KEEPER_H
