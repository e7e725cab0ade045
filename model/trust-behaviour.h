// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_BEHAVIOUR_H
#define TRUST_BEHAVIOUR_H

#include "ns3/object.h"
#include "ns3/trust-types.h"

#include <optional>
#include <string>

namespace ns3::trust
{

namespace detail
{
struct Conduct;
}

/** What the two kinds of behaviour share: a schedule, and a place among the peers with the same
 * role. */
class Behaviour : public Object
{
  public:
    static TypeId GetTypeId();

    struct Membership
    {
        uint32_t index{0}; //!< Among the peers with this role.
        uint32_t size{1};
        uint64_t key{0};              //!< Random, and the same for all of them.
        uint32_t population{NO_PEER}; //!< Peers of all roles; NO_PEER if that is not yet known.
    };

    /** Called by TrustHelper before the run. \throws InputError if the attributes do not agree. */
    void Join(const Membership& membership);

    /** Whether the behaviour is in force, by Start, Stop, Period and Duty. `now` is in rounds. */
    bool IsActive(double now) const;

    /** Whether it is in force for only a part of the time. */
    bool HasSchedule() const;

    /** The behaviour in force: this one or, while it is not active, the one named by Otherwise. */
    Behaviour& InForce(double now);

  protected:
    /** The attributes and the membership are set. \throws InputError */
    virtual void OnJoin();

    const Membership& GetMembership() const;
    /** Uniform in [0, 1), fixed by the run, this peer and the two arguments. */
    double DrawOwn(uint64_t a, uint64_t b = 0) const;
    /** As DrawOwn, but the same for all peers with this role. */
    double DrawShared(uint64_t a, uint64_t b = 0) const;

  private:
    friend struct detail::Conduct;
    friend class ServiceBehaviour;
    friend class AdviceBehaviour;

    double ToOwnTime(double now) const;
    bool IsActiveAt(double ownTime) const;
    Behaviour& InForceAt(double ownTime);

    /** The default fallback is good or honest. */
    virtual Ptr<Behaviour> CreateOtherwise(const std::string& spec) const = 0;
    Behaviour& GetOtherwise();

    double m_start{};
    double m_stop{};
    double m_period{};
    double m_duty{};
    std::string m_otherwiseSpec;
    Ptr<Behaviour> m_otherwise;
    Membership m_membership;
    double m_timeAtRoundZero{0}; //!< Its own time is in rounds, unless it is a dropper's.
    double m_timePerRound{1};
    bool m_used{false};       //!< It has served, or has had something to say.
    bool m_fellBack{false};   //!< And was then not active.
    bool m_misbehaved{false}; //!< Or risked bad service, or hid the truth.
};

/** How a peer serves. */
class ServiceBehaviour : public Behaviour
{
  public:
    static TypeId GetTypeId();

    /** Serve once; the rating that the service deserves. */
    double Serve(double now, double amount = DEFAULT_AMOUNT);

    /** The ground truth: the mean of Serve. */
    double GetExpectedRating(double now, double amount = DEFAULT_AMOUNT);

    /** Rounds after which the peer takes a new identity; 0 for never. */
    virtual double GetIdentityLifetime() const;

  protected:
    /** The probability of good service, which is rated Quality; bad service is rated 1 - Quality.
     */
    virtual double GetGoodProbability(double now, double amount) const = 0;

  private:
    Ptr<Behaviour> CreateOtherwise(const std::string& spec) const override;

    double AskGoodProbability(double ownTime, double amount) const;

    double m_quality{};
    uint64_t m_served{0};
};

/** What a peer says of others. */
class AdviceBehaviour : public Behaviour
{
  public:
    static TypeId GetTypeId();

    struct Question
    {
        PeerId target{NO_PEER};
        double now{0};         //!< Rounds.
        bool aboutAlly{false}; //!< The target has the same advice role as this peer.
    };

    /** What the peer says in place of the truth, if anything. Replies and publications both pass
     * here. */
    std::optional<Recommendation> Advise(Recommendation truth, const Question& question);

    /** The record that the peer makes up of one that it never dealt with, if it does. Advise then
     * distorts it. */
    std::optional<Recommendation> Invent(double now);

    /** The ground truth of liar detection. */
    virtual bool IsHonest() const;

    /** How many identities the peer answers under. Those of a wrapped lie multiply them. */
    virtual uint32_t GetIdentities() const;

  protected:
    /** The value to report, which is clamped to [0, 1]; nothing to stay silent. */
    virtual std::optional<double> Distort(double value, const Question& question) = 0;

    /** Whether the peer is truthful about this target, confidence included. */
    virtual bool IsHonestAbout(const Question& question) const;

    /**
     * The behaviour whose lie this one tells, if it wraps one. Wherever this one is not honest, the
     * wrapped one's invented records, identities and confidence then apply too.
     */
    virtual Ptr<AdviceBehaviour> GetWrappedLie() const;

  private:
    friend struct detail::Conduct;
    Ptr<Behaviour> CreateOtherwise(const std::string& spec) const override;

    bool m_withheld{false};
    bool m_fullConfidence{};
    double m_inventedCount{};
};

} // namespace ns3::trust

#endif // TRUST_BEHAVIOUR_H
