// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DISCOVERY_H
#define TRUST_DISCOVERY_H

#include "trust-model.h"
#include "trust-random.h"
#include "trust-setting.h"

#include "ns3/nstime.h"

#include <functional>
#include <memory>

namespace ns3::trust
{

namespace detail
{
class Lookup;
}

/**
 * Decides whom one peer asks or tells, and when it stops. Each peer has an object of its own. Only
 * Begin must be written. A discovery sees its peer through a Host and each lookup through a
 * Lookup, which build, split, send and count the packets.
 *
 * If the peer's model asks nobody, only GetPlan and Refer are called.
 */
class Discovery : public Object
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    /** In place of a peer: all within one radio or link-layer hop; on an overlay, the contacts. */
    static constexpr PeerId NEARBY = NO_PEER - 1;

    /** A recommendation that was not asked for, and may be kept. */
    struct Word : Recommendation
    {
        double saidAt{0}; //!< The round in which its witness said it.
    };

    /** A peer that a lookup asks, and how it was reached. */
    struct Asked
    {
        PeerId peer{NO_PEER}; //!< NO_PEER in a flood or broadcast.
        uint32_t depth{1};    //!< Its place in a chain of referrals; only the discovery reads it.
        PeerId via{NO_PEER};  //!< The first peer of that chain, if it is another.
        double chain{1};      //!< The product of the trust that was reported along the chain.
    };

    /** A peer that another names as worth asking. */
    struct Referral
    {
        PeerId peer{NO_PEER};            //!< Who is named.
        double trust{UNKNOWN_HOP_TRUST}; //!< The referrer's in it; travels with field::CHAIN.
    };

    /** One packet in answer to a query. The lookup has kept its advice. */
    struct Reply
    {
        Asked from;                             //!< As it was given to Lookup::Ask.
        PeerId sender;                          //!< Who was asked, or who answered an open query.
        bool advised;                           //!< Whether it spoke of a target.
        const std::vector<Referral>& referrals; //!< No more than were asked for.
    };

    /** Peers that hold what the others publish after each deal. */
    struct Managers
    {
        uint32_t count{16};          //!< All the peers, if there are fewer.
        bool chord{false};           //!< Whether they are reached hop by hop, or directly.
        uint32_t epoch{1};           //!< Rounds between their exchanges of scores.
        uint32_t maxRecords{100000}; //!< The most targets on which one keeps a rater's word.
    };

    /** What must be known of a discovery before the run. */
    struct Plan
    {
        /** The most query timeouts that a lookup can take in turn; trust-sim fits rounds to it. */
        double timeouts{1};
        /** Set, if ratings are to be published. */
        std::optional<Managers> managers{};
    };

    /** The peer that a discovery works for. */
    class Host
    {
      public:
        virtual ~Host() = default;

        /** \return the id that the peer began with, by which contacts and Strangers know it. */
        virtual PeerId GetId() const = 0;

        /** \return the number of peers. The ids that they began with run from 0. */
        virtual uint32_t GetPeerCount() const = 0;

        /** \return the peers that the topology lets this one know, in random order; maybe none. */
        virtual const std::vector<PeerId>& GetContacts() = 0;

        /** \return the time, in rounds. */
        virtual double GetRound() const = 0;

        /** \return false while the peer is away, or its application is not running. */
        virtual bool IsPresent() const = 0;

        /** \return the peer's own random stream. */
        virtual toolkit::Random& GetRandom() = 0;

        /** \return the peer's own model. */
        virtual TrustModel& GetModel() = 0;

        /**
         * \param witness a peer; NO_PEER for any stranger
         * \return the model's TrustModel::GetUsefulness of it now, checked
         */
        virtual std::optional<double> GetUsefulness(PeerId witness) = 0;

        /**
         * Send the peer's own word, unasked. Its advice behaviour acts as it does on a reply.
         * Nothing is acknowledged, and nothing is sent if it has nothing to say or is away.
         * \param to a peer, or NEARBY
         * \param targets whom to speak of
         * \param context the kind of service
         * \return the bytes sent, with IP and UDP headers
         */
        virtual uint32_t Tell(PeerId to, const std::vector<PeerId>& targets, Context context) = 0;

        /**
         * As Tell, for others' words, which keep their witness and saidAt. A liar distorts these
         * too. \param to a peer, or NEARBY \param heard what OnTold gave, or what a lookup heard
         * \param context the kind of service
         * \return the bytes sent, with IP and UDP headers
         */
        virtual uint32_t PassOn(PeerId to, const std::vector<Word>& heard, Context context) = 0;

        /**
         * \param to a peer, or NEARBY
         * \param records how many recommendations
         * \param passedOn whether they are for PassOn, or for Tell
         * \return the bytes that the call would send; a sybil's further identities add more
         */
        virtual uint32_t GetCost(PeerId to, std::size_t records, bool passedOn = false) const = 0;

        /**
         * \return those of whom the peer's advice behaviour now makes up records; none for most
         * peers. Give them to Tell too, or such a lie is not told.
         */
        virtual std::vector<PeerId> ListInvented() = 0;

        /**
         * Set a timer. It is dropped if the application stops or the workload ends first.
         * \param delay positive
         * \param run is called once, also if the peer is then away
         */
        virtual void After(const Time& delay, std::function<void()> run) = 0;
    };

    /**
     * One lookup's search for advice. It ends when no query or timer is outstanding, when as many
     * witnesses have spoken as the attribute Wanted says, or by End. After that nothing more is
     * sent. It can be used only during a call that it is given to.
     */
    class Lookup
    {
      public:
        virtual ~Lookup() = default;

        /** \return the candidates that advice is sought on, in order of id; at least one. */
        virtual const std::vector<PeerId>& GetTargets() const = 0;

        /** \return known providers that the model also wants to hear of, in order of id. */
        virtual const std::vector<PeerId>& GetReferences() const = 0;

        /** \return the kind of service. */
        virtual Context GetContext() const = 0;

        /** \return how many of those asked have neither answered in full nor been given up. */
        virtual std::size_t GetOutstanding() const = 0;

        /** \return all that has been heard or recalled so far. */
        virtual Evidence GetEvidence() const = 0;

        /** \return the model's trust in each of GetTargets, were the lookup to end now. */
        virtual std::vector<double> Estimate() = 0;

        /**
         * Ask one peer about all the targets.
         * \param asked the peer
         * \param referrals how many others it is to name, by its discovery's Refer; at most 255
         * \return false, with nothing sent, for this peer itself and for one that was asked before
         */
        virtual bool Ask(const Asked& asked, uint32_t referrals = 0) = 0;

        /** Ask all that are NEARBY, and listen for one QueryTimeout. */
        virtual void Broadcast() = 0;

        /**
         * Ask the contacts, who ask theirs, and listen for (edges + 1) / 2 times QueryTimeout.
         * \param edges how far the query goes, from 1 to 255
         */
        virtual void Flood(uint32_t edges) = 0;

        /** Ask the managers of the targets and references. The Plan must have managers. */
        virtual void AskManagers() = 0;

        /**
         * Use advice that came earlier. It is left out if it is about neither a target nor a
         * reference, if its witness also replies, or if the Wanted witnesses have spoken.
         * \param said what OnTold gave, or what an earlier lookup heard
         */
        virtual void Recall(const Word& said) = 0;

        /**
         * Keep the lookup open for a time, and then go on with it, unless it has ended.
         * \param delay positive
         * \param run is called once, with the lookup
         */
        virtual void After(const Time& delay, std::function<void(Lookup&)> run) = 0;

        /** Enough has been heard: end the lookup when this call of the discovery returns. */
        virtual void End() = 0;
    };

    /** What a discovery keeps for one lookup, if it has more to decide after Begin. */
    class Search
    {
      public:
        virtual ~Search() = default;

        /**
         * A reply, or a part of one, has come.
         * \param lookup the lookup
         * \param reply who gave it, and whom it names
         */
        virtual void OnReply(Lookup& lookup, const Reply& reply);

        /**
         * An asked peer has answered in full or was given up, or the time to listen is over.
         * \param lookup the lookup
         */
        virtual void OnClosed(Lookup& lookup);
    };

    /**
     * Start a lookup: ask the first peers, or recall what was told.
     * \param lookup the lookup
     * \return what goes on with it; null if there is nothing more to decide
     */
    virtual std::unique_ptr<Search> Begin(Lookup& lookup) = 0;

    /**
     * Called before the run, when there may be no Host yet.
     * \param peers their number
     * \return the plan; by default one timeout and no managers
     * \throws InputError to refuse the attributes
     */
    virtual Plan GetPlan(uint32_t peers) const;

    /**
     * Another peer's query asks for referrals.
     * \param asker that peer
     * \param count the most that it takes
     * \return the peers to name; by default none
     */
    virtual std::vector<PeerId> Refer(PeerId asker, uint32_t count);

    /** The application has started: a time to set timers. */
    virtual void OnStart();

    /**
     * The peer has rated a deal, and its model has learnt from it.
     * \param rating the rating
     * \param advice what witnesses said of the target before the deal
     */
    virtual void OnRating(const Rating& rating, const Advice& advice);

    /**
     * Advice has come unasked, from a peer's Host::Tell or Host::PassOn. By default it is not kept.
     * \param sender that peer
     * \param context the kind of service
     * \param heard the advice, without this peer's own word and any witness's word on itself
     */
    virtual void OnTold(PeerId sender, Context context, const std::vector<Word>& heard);

    /** \return the bytes of advice that it holds, for the state columns; by default 0. */
    virtual std::size_t GetStateBytes() const;

    /** \return the attribute GiveUp: the share of answers that a lookup does not wait for. */
    double GetGiveUp() const;

    /** \return the witnesses that are enough, nr; 0 to hear all. */
    uint32_t GetWanted() const;

    /** \param host the peer, as TrustHelper gives it; or a test's stand-in */
    void SetHost(Host& host);

  protected:
    /** \param usualWanted what GetWanted gives while the attribute Wanted is 0 */
    explicit Discovery(uint32_t usualWanted = 0);

    /** \return the peer. */
    Host& GetHost() const;

  private:
    friend class detail::Lookup;

    Host* m_host{nullptr};
    toolkit::Setting<uint32_t> m_wanted;
    uint32_t m_usualWanted;
    toolkit::Setting<double> m_giveUp;
};

} // namespace ns3::trust

#endif // TRUST_DISCOVERY_H
