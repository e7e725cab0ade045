// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PROGRESS_H
#define TRUST_PROGRESS_H

#include "ns3/trust-workload.h"

#include <chrono>

namespace ns3::trust::detail
{

/** Times a run and, while standard error is a terminal, shows how far it is. */
class Progress
{
  public:
    explicit Progress(Ptr<Workload> workload);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    double GetSeconds() const;

  private:
    void Tick();

    Ptr<Workload> m_workload;
    std::chrono::steady_clock::time_point m_start{std::chrono::steady_clock::now()};
    double m_shownAt{0};
    EventId m_tick;
};

} // namespace ns3::trust::detail

#endif // TRUST_PROGRESS_H
