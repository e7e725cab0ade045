// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MANAGER_H
#define TRUST_MANAGER_H

#include "../advice/trust-agent.h"
#include "../advice/trust-manager-messages.h"

#include <boost/container/flat_map.hpp>

#include <map>
#include <unordered_map>

namespace ns3::trust::detail
{

/** What all the managers of an installation work by. */
struct ManagerSetup
{
    const ManagerRing& ring;
    /** Null for local models, whose managers only hold what is published. */
    const Agent* global{nullptr};
    std::function<GlobalModel::Priors()> getPriors;
};

/** The keeper that the model makes. \throws std::logic_error if it makes none, or a bad one. */
std::unique_ptr<ScoreKeeper> CreateKeeper(const GlobalModel& model,
                                          const GlobalModel::Priors& priors);

/**
 * The side of a peer that holds others' ratings and scores. It is honest, whatever the peer's
 * roles, and keeps the peer's first identity.
 */
class Manager : public Protocol, private ScoreKeeper::Post
{
  public:
    Manager(const Agent& agent, Switchboard& switchboard, const ManagerSetup& setup);

    /** Of an epoch. */
    uint32_t GetSteps() const;
    void Step(uint32_t step);

  private:
    std::size_t GetStateBytes() const override;
    PeerId GetManagerOf(PeerId peer) const override;
    const std::vector<PeerId>& GetManagers() const override;
    void Send(PeerId manager, const Score& score) override;
    void TellCredibility(PeerId witness, double credibility, bool ignored) override;

    /** The model that makes the keepers, and is named in their errors. */
    const TrustModel& GetModel() const;
    std::unique_ptr<ScoreKeeper> MakeKeeper() const;
    ScoreKeeper& GetKeeper(Context context);
    Refusal OnQuery(const ManagedQuery& query, const Address& from);
    Refusal OnPublication(const Publication& publication, const Address& from);
    Refusal OnScores(const Scores& message, const Address& from);
    /** `own` gives the fields of a global model's peers. */
    bool HasItsFields(const Message& request, Fields (Agent::*own)() const) const;
    const Address& GetReturnAddress(const Message& request, const Address& from) const;
    void Answer(PeerId target, Reply& reply);
    Refusal Accept(const Publication& publication);
    void HandOver(Context context, const std::vector<Score>& scores, PeerId sender);
    void Flush(Context context, uint32_t step);

    const Agent& m_agent;
    Switchboard& m_switchboard;
    const ManagerSetup& m_setup;
    bool m_stepping{false};
    std::unordered_map<PeerId, uint32_t> m_records; //!< By rater.
    std::map<Context, std::unique_ptr<ScoreKeeper>> m_keepers;
    boost::container::flat_map<PeerId, std::vector<Score>> m_outbox; //!< By manager.
};

} // namespace ns3::trust::detail

#endif // TRUST_MANAGER_H
