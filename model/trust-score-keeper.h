// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SCORE_KEEPER_H
#define TRUST_SCORE_KEEPER_H

#include "trust-types.h"

#include <map>
#include <vector>

namespace ns3::trust
{

/**
 * The manager's part of a GlobalModel: one manager's arithmetic for one context. Each peer has one
 * manager, which is sent all that is published about it.
 *
 * As it stands, it keeps each rater's latest word and answers with them all. Override Answer to
 * give a score. If a score needs what other managers hold, also override GetSteps, Step and
 * Receive: in each epoch all managers then take those steps together, by the clock, and wait for
 * nobody.
 */
class ScoreKeeper
{
  public:
    /** One number that a manager sends another. What the kind and the ids mean is up to you. */
    struct Score
    {
        uint8_t kind{0};         //!< Below 64.
        PeerId subject{NO_PEER}; //!< Always travels.
        double value{0};         //!< Not negative.
        PeerId other{NO_PEER};   //!< Travels if it is set.
        PeerId third{NO_PEER};   //!< Travels if it is set.
    };

    /** A keeper's way to the other managers. It can send only during a step. */
    class Post
    {
      public:
        virtual ~Post() = default;

        /**
         * \param peer any id
         * \return the manager that ratings of it are published to
         */
        virtual PeerId GetManagerOf(PeerId peer) const = 0;

        /** \return all the managers, in the same order at each. */
        virtual const std::vector<PeerId>& GetManagers() const = 0;

        /**
         * Send a score, which arrives before the next step unless it is lost.
         * \param manager any manager, this one too
         * \param score what its keeper's Receive is given
         */
        virtual void Send(PeerId manager, const Score& score) = 0;

        /**
         * Fire the trace source Credibility, for the columns on liars. Nothing is sent.
         * \param witness a rater
         * \param credibility how far it is believed, in [0, 1]
         * \param ignored whether it is shut out
         */
        virtual void TellCredibility(PeerId witness, double credibility, bool ignored) = 0;

        /** \return the first manager, which can add up what all the others send. */
        PeerId GetCoordinator() const
        {
            return GetManagers()[0];
        }
    };

    /** A rater's latest word on a target. */
    struct Published
    {
        Recommendation said; //!< With the fields of GlobalModel::GetPublishedFields.
        uint32_t serial{0};  //!< Rises with each of that rater's packets.
    };

    /** What is published of one target, by rater. */
    using Column = std::map<PeerId, Published>;

    virtual ~ScoreKeeper() = default;

    /**
     * Take a publication. The manager calls it, and so can a test.
     * \param said a rater's word
     * \param serial the number of its packet
     * \param now in rounds
     * \return false if it is a repeat, or older than the word that is held
     */
    bool Accept(const Recommendation& said, uint32_t serial, double now);

    /** \return what is held of the targets that are managed here, by target. */
    const std::map<PeerId, Column>& GetPublished() const;

    /**
     * Answer a lookup.
     * \param target a peer that is managed here, which may never have been rated
     * \param now in rounds
     * \return AsScore of a score; or the words of named raters; or nothing
     */
    virtual Advice Answer(PeerId target, double now);

    /** \return the steps of an epoch, at most 10,000. By default there are none. */
    virtual uint32_t GetSteps() const;

    /**
     * Take one step of an epoch.
     * \param step from 0
     * \param post takes what the next step needs
     */
    virtual void Step(uint32_t step, Post& post);

    /**
     * Take what a manager sent in a step.
     * \param score as it was sent
     * \param fromManager the sender
     */
    virtual void Receive(const Score& score, PeerId fromManager);

    /** \return the bytes of data held; by default, those of GetPublished. */
    virtual std::size_t GetStateBytes() const;

  protected:
    /**
     * Called for each publication that Accept takes.
     * \param said a rater's word
     * \param now in rounds
     */
    virtual void OnAccepted(const Recommendation& said, double now);

    /**
     * \param score in [0, 1]
     * \return an answer that is the manager's own word
     */
    static Advice AsScore(double score);

    /**
     * \param values a map from peers to numbers
     * \param peer a key
     * \param fallback what stands for a missing number
     * \return the peer's number
     */
    template <typename Map>
    static double ValueOr(const Map& values, PeerId peer, double fallback)
    {
        const auto found = values.find(peer);
        return found != values.end() ? found->second : fallback;
    }

    /**
     * \param map a container
     * \return the bytes of its keys and values
     */
    template <typename Map>
    static std::size_t BytesOf(const Map& map)
    {
        return map.size() * sizeof(typename Map::value_type);
    }

    /**
     * \param maps a map of containers
     * \return the bytes of its keys and of what the containers hold
     */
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

  private:
    std::map<PeerId, Column> m_columns;
};

} // namespace ns3::trust

#endif // TRUST_SCORE_KEEPER_H
