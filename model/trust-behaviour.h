// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_BEHAVIOUR_H
#define TRUST_BEHAVIOUR_H

#include "trust-setting.h"
#include "trust-types.h"

#include "ns3/object.h"

#include <optional>
#include <string>

namespace ns3::trust
{

namespace detail
{
struct CompositeBehaviour;
}

/**
 * What the two kinds of behaviour share: a schedule, set by the attributes Start, Stop, Period,
 * Duty and Otherwise, and a place among the peers with the same role.
 */
class Behaviour : public Object
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    /** A peer's place among those that have its role. */
    struct Membership
    {
        uint32_t index{0};            //!< Among the peers with this role.
        uint32_t size{1};             //!< Their number.
        uint64_t key{0};              //!< Random, and the same for all of them.
        uint32_t population{NO_PEER}; //!< Peers of all roles; NO_PEER if that is not yet known.
    };

    /**
     * Called by TrustHelper before the run.
     * \param membership this peer's place
     * \throws InputError if the attributes do not agree
     */
    void Join(const Membership& membership);

    /**
     * \param now in rounds
     * \return whether the schedule has the behaviour in force
     */
    bool IsActive(double now) const;

    /** \return whether it is in force for only a part of the time. */
    bool HasSchedule() const;

    /**
     * \param now in rounds
     * \return this behaviour or, while it is not active, the one named by Otherwise
     */
    Behaviour& InForce(double now);

  protected:
    /**
     * The attributes and the membership are set.
     * \throws InputError to refuse them
     */
    virtual void OnJoin();

    /** \return this peer's place among those with its role. */
    const Membership& GetMembership() const;

    /**
     * A draw that does not depend on how many came before, and so is the same under every model.
     * \param a any number, such as a target
     * \param b any number, such as a round
     * \return a uniform number in [0, 1), fixed by the run, this peer, a and b
     */
    double DrawOwn(uint64_t a, uint64_t b = 0) const;

    /**
     * \param a any number, such as a target
     * \param b any number, such as a round
     * \return as DrawOwn, but the same for all peers with this role
     */
    double DrawShared(uint64_t a, uint64_t b = 0) const;

  private:
    friend struct detail::CompositeBehaviour;
    friend class ServiceBehaviour;
    friend class AdviceBehaviour;

    double ToOwnTime(double now) const;
    bool IsActiveAt(double ownTime) const;
    // `acting` if it serves or advises then.
    Behaviour& InForceAt(double ownTime, bool acting = false);

    // The default fallback is good or honest.
    virtual Ptr<Behaviour> CreateOtherwise(const std::string& spec) const = 0;
    Behaviour& GetOtherwise();

    double m_start{};
    double m_stop{};
    toolkit::Setting<double> m_period;
    toolkit::Setting<double> m_duty;
    toolkit::Setting<std::string> m_otherwiseSpec;
    Ptr<Behaviour> m_otherwise;
    Membership m_membership;
    double m_timeAtRoundZero{0}; //!< Its own time is in rounds, unless it is a dropper's.
    double m_timePerRound{1};
    Ptr<detail::SettingUse>
        m_role; //!< It is read when the peer risks bad service, or hides the truth.
};

/** How a peer serves. Derive from it, and give GetGoodProbability. */
class ServiceBehaviour : public Behaviour
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    /**
     * Serve once.
     * \param now in rounds
     * \param amount what the deal is worth
     * \return the rating that the service deserves
     */
    double Serve(double now, double amount = DEFAULT_AMOUNT);

    /**
     * \param now in rounds
     * \param amount what the deal is worth
     * \return the mean of Serve, which is the truth that trust is compared with
     */
    double GetExpectedRating(double now, double amount = DEFAULT_AMOUNT);

    /** \return the rounds after which the peer takes a new identity; 0, the default, for never. */
    virtual double GetIdentityLifetime() const;

    /**
     * \return whether the results count this role as `good`: success and errors are measured at
     * such peers, unless they have a schedule. False by default.
     */
    virtual bool IsAlwaysGood() const;

    /** \return whether the results count this role as `bad`. False by default. */
    virtual bool IsAlwaysBad() const;

    /**
     * \return whether the peer looks itself up at the start of each round, in packets like any
     * other lookup, for OnReputation. False by default.
     */
    virtual bool WatchesReputation() const;

    /**
     * \param reputation the trust that the peer's own model gives the peer, on what was heard. If
     * that only ranks, it is the share of the peer's contacts that rank lower.
     */
    virtual void OnReputation(double reputation);

  protected:
    /**
     * \param now in rounds
     * \param amount what the deal is worth
     * \return the probability of good service, which is rated Quality; bad service is rated
     * 1 - Quality
     */
    virtual double GetGoodProbability(double now, double amount) const = 0;

  private:
    friend struct detail::CompositeBehaviour;

    Ptr<Behaviour> CreateOtherwise(const std::string& spec) const override;
    double AskGoodProbability(double ownTime, double amount) const;

    double m_quality{};
    uint64_t m_served{0};
};

/** What a peer says of others. Derive from it, and give Distort. */
class AdviceBehaviour : public Behaviour
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    /** What a peer is to speak of. */
    struct Question
    {
        PeerId target{NO_PEER}; //!< Whom.
        double now{0};          //!< In rounds.
        bool aboutAlly{false};  //!< The target has the same advice role as this peer.
    };

    /**
     * All advice that a peer sends passes here.
     * \param truth what the peer's model holds
     * \param question what it is about
     * \return what the peer says in its place; nothing to stay silent
     */
    std::optional<Recommendation> Advise(Recommendation truth, const Question& question);

    /**
     * \param now in rounds
     * \return the record that the peer makes up of one that it never dealt with, if it does. Advise
     * then distorts it.
     */
    std::optional<Recommendation> Invent(double now);

    /** \return whether the results count this role as honest. False by default. */
    virtual bool IsHonest() const;

    /**
     * \return whether Distort never gives a value, which nr/p then allows for. False by default.
     */
    virtual bool IsAlwaysSilent() const;

    /**
     * \return whether the role is given first to the peers that do not serve well, as colluders'
     * is. By default it is drawn apart from the service role.
     */
    virtual bool GoesToBadProviders() const;

    /** \return how many identities the peer answers under. Those of a wrapped lie multiply them. */
    virtual uint32_t GetIdentities() const;

  protected:
    /**
     * \param value the true one
     * \param question what it is about
     * \return the value to report, which is clamped to [0, 1]; nothing to stay silent
     */
    virtual std::optional<double> Distort(double value, const Question& question) = 0;

    /**
     * \param question the target and the time
     * \return whether the peer is then truthful, confidence included. By default, IsHonest.
     */
    virtual bool IsHonestAbout(const Question& question) const;

    /**
     * \return the behaviour whose lie this one tells; null, the default, if it wraps none. Wherever
     * this one is not honest, the wrapped one's invented records, identities and confidence apply
     * too.
     */
    virtual Ptr<AdviceBehaviour> GetWrappedLie() const;

    /**
     * \param identity one of the peer's further identities, from 1
     * \param question what it is about
     * \return what that identity adds to the value that Distort gave; 0 by default
     */
    virtual double GetIdentityError(uint32_t identity, const Question& question) const;

  private:
    friend struct detail::CompositeBehaviour;

    Ptr<Behaviour> CreateOtherwise(const std::string& spec) const override;

    toolkit::Setting<bool> m_fullConfidence;
    toolkit::Setting<double> m_claimedConfidence;
    toolkit::Setting<double> m_claimedCount;
    toolkit::Setting<double> m_claimedAge;
    toolkit::Setting<double> m_inventedCount;
    Fields m_fieldsSent{UINT8_MAX}; //!< Of what it says next. A claim in another has no effect.
};

/**
 * Make an advice behaviour, such as a lie to wrap. Call its Join before you use it.
 * \param spec a short name or TypeId, with attributes if wanted: "inflate[Rho=0.5]"
 * \return the behaviour
 * \throws InputError
 */
Ptr<AdviceBehaviour> CreateAdviceBehaviour(const std::string& spec);

} // namespace ns3::trust

#endif // TRUST_BEHAVIOUR_H
