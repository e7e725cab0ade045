// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TYPES_H
#define TRUST_TYPES_H

#include <cstdint>
#include <limits>
#include <vector>

/** ns-3's namespace. */
namespace ns3
{
/** The trust module. */
namespace trust
{
/** What the built-in models, discoveries and behaviours share, and yours may use. */
namespace toolkit
{
}
} // namespace trust
} // namespace ns3

namespace ns3::trust
{

/** A peer's identity. It is not a node id: one node may hold several, or change its own. */
using PeerId = uint32_t;
/** No peer's identity. */
constexpr PeerId NO_PEER = std::numeric_limits<PeerId>::max();

/** A kind of service. Experience is kept per peer and context. */
using Context = uint16_t;

/** What a deal is worth, where nothing says. HIT discounts deals of much less. */
constexpr double DEFAULT_AMOUNT = 100;

/** The parts of a Recommendation that travel, or-ed together. */
using Fields = uint8_t;

/** The values of Fields. */
namespace field
{
constexpr Fields NONE = 0;       //!< The model asks nobody.
constexpr Fields VALUE = 1;      //!< It travels with any other.
constexpr Fields CONFIDENCE = 2; //!< Recommendation::confidence.
constexpr Fields COUNT = 4;      //!< Recommendation::count.
constexpr Fields AMOUNT = 8;     //!< Recommendation::amount.
constexpr Fields CHAIN = 16;     //!< Each referral carries the referrer's trust in the peer named.
constexpr Fields RECENT = 32;    //!< The value and count of the recent ratings alone.
constexpr Fields TIME = 64;      //!< Recommendation::time.
} // namespace field

/** The trust of one hop of a referral chain in the next, if they never dealt. */
constexpr double UNKNOWN_HOP_TRUST = 0.5;

/** A peer's own judgement of one deal. */
struct Rating
{
    PeerId target{NO_PEER};        //!< The peer that was dealt with.
    double value{0.5};             //!< In [0, 1].
    double time{0};                //!< In rounds.
    double amount{DEFAULT_AMOUNT}; //!< What the deal was worth; not negative.
    Context context{0};            //!< The kind of service.
};

/**
 * What a witness says of a target. Good and bad counts follow from the value and the count, so a
 * lie about the value is the same lie about the counts. Fields that did not travel keep their
 * defaults.
 */
struct Recommendation
{
    PeerId witness{NO_PEER}; //!< Who says it.
    PeerId target{NO_PEER};  //!< Whom it is about.
    double value{0.5};       //!< In [0, 1].
    double confidence{1};    //!< In [0, 1].
    double count{1};         //!< Ratings behind the value.
    double amount{0};        //!< What those deals were worth.
    double recentValue{0.5}; //!< As the value, of the recent ratings alone.
    double recentCount{0};   //!< Their number.
    double time{0};          //!< Of the witness's latest rating, in rounds.
    PeerId via{NO_PEER};     //!< First peer of the referral chain; the witness if there was none.
    double chain{1};         //!< Product of the trust reported along the chain after `via`.

    /** \return the good outcomes behind the value. */
    double Good() const
    {
        return value * count;
    }

    /** \return the bad outcomes behind the value. */
    double Bad() const
    {
        return (1 - value) * count;
    }
};

/** The recommendations about one target, one per witness, in order of witness. */
using Advice = std::vector<Recommendation>;

} // namespace ns3::trust

#endif // TRUST_TYPES_H
