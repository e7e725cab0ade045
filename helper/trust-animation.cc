// SPDX-License-Identifier: GPL-2.0-only

// This writes NetAnim's XML itself: in older ns-3 releases the netanim module would bring LTE and
// WiMAX into every build.

#include "trust-animation.h"

#include "../model/support/trust-background.h"
#include "monitor/trust-probe.h"

#include "ns3/mobility-model.h"
#include "ns3/simulator.h"

#include <boost/algorithm/string/replace.hpp>

#include <sstream>

namespace ns3::trust::detail
{

class Animator : public Probe
{
  public:
    Animator(std::unique_ptr<Measurements> seen, std::ostream& out)
        : Probe(*seen),
          m_measurements(std::move(seen)),
          m_out(out),
          m_peers(m_seen.peers.size())
    {
        ListenToPeers("LookupEnd", &Animator::OnLookupEnd);
    }

    void Begin()
    {
        m_out << "<anim ver=\"netanim-3.108\" filetype=\"animation\" >\n";
        const GroundTruth& truth = m_seen.population.truth;
        double extent = 1;
        for (uint32_t i = 0; i < m_peers.size(); ++i)
        {
            const Vector at = GetPosition(i);
            extent = std::max(
                {extent, std::abs(at.x - GetPosition(0).x), std::abs(at.y - GetPosition(0).y)});
            m_out << "<node id=\"" << i << "\" sysId=\"0\" locX=\"" << at.x << "\" locY=\"" << at.y
                  << "\" />\n";
        }
        for (uint32_t i = 0; i < m_peers.size(); ++i)
        {
            const double size = extent / (m_seen.peers[i].advice->IsHonest() ? 30 : 50);
            Update('s', i) << "w=\"" << size << "\" h=\"" << size << "\" />\n";
            const std::string label = m_seen.population.GetName(i) + " " +
                                      truth.providers.GetNameOf(i) + "/" +
                                      truth.raters.GetNameOf(i);
            Update('d', i) << "descr=\"" << EscapeXml(label) << "\" />\n";
        }
        DrawFrame();
    }

    void End()
    {
        m_out << "</anim>\n" << std::flush;
    }

  private:
    struct Drawn
    {
        double trust{0.5};
        std::string colour;
        std::string position;
    };

    static std::string EscapeXml(std::string text)
    {
        for (const auto& [character, entity] :
             {std::pair{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}})
        {
            boost::algorithm::replace_all(text, character, entity);
        }
        return text;
    }

    void OnLookupEnd(uint32_t requester, const LookupResult& result)
    {
        constexpr double SMOOTHING = 0.1;
        const Purpose purpose = m_seen.GetPurposeAt(requester);
        m_seen.NotePurpose(purpose);
        if (purpose != m_seen.GetSubject())
        {
            return;
        }
        for (const Candidate& candidate : result.candidates)
        {
            if (const uint32_t owner = m_seen.GetOwner(candidate.peer); owner != NO_PEER)
            {
                m_peers[owner].trust += SMOOTHING * (candidate.trust - m_peers[owner].trust);
            }
        }
    }

    Vector GetPosition(uint32_t peer) const
    {
        if (const auto mobility =
                m_seen.peers[peer].application->GetNode()->GetObject<MobilityModel>())
        {
            return mobility->GetPosition();
        }
        const double angle = 2 * M_PI * peer / m_peers.size();
        return {500 + 500 * std::cos(angle), 500 + 500 * std::sin(angle), 0};
    }

    std::string GetColour(uint32_t peer) const
    {
        using Rgb = std::array<double, 3>;
        const PeerRecord& record = m_seen.peers[peer];
        const bool present = record.application->IsPresent();
        const Rgb hue = !present      ? Rgb{128, 128, 128}
                        : record.good ? Rgb{0, 114, 178}
                        : record.bad  ? Rgb{213, 94, 0}
                                      : Rgb{204, 121, 167};
        const double depth = present ? 0.15 + 0.85 * m_peers[peer].trust : 1;
        std::ostringstream text;
        for (std::size_t i = 0; i < hue.size(); ++i)
        {
            text << "rgb"[i] << "=\"" << std::lround(255 + depth * (hue[i] - 255)) << "\" ";
        }
        return text.str();
    }

    std::ostream& Update(char property, uint32_t peer)
    {
        return m_out << "<nu p=\"" << property << "\" t=\"" << Simulator::Now().GetSeconds()
                     << "\" id=\"" << peer << "\" ";
    }

    void DrawFrame()
    {
        for (uint32_t i = 0; i < m_peers.size(); ++i)
        {
            const auto redraw = [&](char property, std::string& drawn, const std::string& now) {
                if (std::exchange(drawn, now) != now)
                {
                    Update(property, i) << now << "/>\n";
                }
            };
            std::ostringstream position;
            position << "x=\"" << GetPosition(i).x << "\" y=\"" << GetPosition(i).y << "\" ";
            redraw('p', m_peers[i].position, position.str());
            redraw('c', m_peers[i].colour, GetColour(i));
        }
        InBackground(Seconds(1), [this] { DrawFrame(); });
    }

    std::unique_ptr<Measurements> m_measurements;
    std::ostream& m_out;
    std::vector<Drawn> m_peers;
};

} // namespace ns3::trust::detail

namespace ns3::trust
{

void
Animate(const ApplicationContainer& applications, std::ostream& out)
{
    const auto animator =
        std::make_shared<detail::Animator>(std::make_unique<detail::Measurements>(applications),
                                           out);
    Simulator::ScheduleNow(&detail::Animator::Begin, animator.get());
    Simulator::ScheduleDestroy(
        +[](std::shared_ptr<detail::Animator> held) { held->End(); },
        animator);
}

} // namespace ns3::trust
