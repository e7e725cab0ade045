// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_REPLAY_H
#define TRUST_REPLAY_H

#include "trust-workload.h"

namespace ns3::trust::detail
{

/** Goes through a rating log, one row at a time: look the target up, score the prediction, rate,
 * publish. */
class ReplayWorkload : public Workload
{
  public:
    static TypeId GetTypeId();

    struct Row
    {
        uint32_t rater;
        uint32_t target;
        double value;
        double seconds;
        double amount;
        Context context;
    };

    /** In order of time, with peers by their index. */
    void SetLog(std::shared_ptr<const std::vector<Row>> rows);

    std::string GetDefaultDiscovery() const override;

  private:
    void SetUp() override;
    void StartRound(uint32_t round) override;
    void PlayNext();
    double GetRoundOf(const Row& row) const;

    Time m_logRound;
    std::shared_ptr<const std::vector<Row>> m_rows;
    std::size_t m_next{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_REPLAY_H
