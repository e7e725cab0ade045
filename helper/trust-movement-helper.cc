// SPDX-License-Identifier: GPL-2.0-only

#include "trust-movement-helper.h"

#include "../model/support/trust-streams.h"
#include "../model/support/trust-warnings.h"
#include "install/trust-limits.h"
#include "install/trust-movement.h"

#include "ns3/box.h"
#include "ns3/double.h"
#include "ns3/mobility-model.h"
#include "ns3/object-factory.h"
#include "ns3/rectangle.h"
#include "ns3/string.h"

#include <algorithm>
#include <iostream>

namespace ns3::trust
{

namespace
{

constexpr int64_t STREAMS_PER_NODE = 16;

StringValue
ConstantVariable(double value)
{
    return StringValue("ns3::ConstantRandomVariable[Constant=" + detail::FormatNumber(value, 17) +
                       "]");
}

ObjectFactory
MakeMobilityFactory(const std::string& pattern, double speed, double side)
{
    ObjectFactory factory;
    if (pattern == "waypoint")
    {
        // At speed 0 the nodes barely crawl, and so stand where they would start at any other
        // speed.
        const DoubleValue atLeastCrawling(std::max({speed, 1e-6, side * 1e-9}));
        factory.SetTypeId("ns3::SteadyStateRandomWaypointMobilityModel");
        factory.Set("MinSpeed", atLeastCrawling, "MaxSpeed", atLeastCrawling);
        factory.Set("MinX", DoubleValue(0));
        factory.Set("MaxX", DoubleValue(side));
        factory.Set("MinY", DoubleValue(0));
        factory.Set("MaxY", DoubleValue(side));
    }
    else if (pattern == "static" || speed == 0)
    {
        factory.SetTypeId("ns3::ConstantPositionMobilityModel");
    }
    else if (pattern == "walk")
    {
        factory.SetTypeId("ns3::RandomWalk2dMobilityModel");
        factory.Set("Bounds", RectangleValue({0, side, 0, side}));
        factory.Set("Speed", ConstantVariable(speed));
        factory.Set("Distance", DoubleValue(side / 10));
    }
    else
    {
        factory.SetTypeId("ns3::GaussMarkovMobilityModel");
        factory.Set("Bounds", BoxValue({0, side, 0, side, 0, 0}));
        factory.Set("Alpha", DoubleValue(0.85));
        factory.Set("MeanVelocity", ConstantVariable(speed));
        factory.Set("NormalVelocity",
                    StringValue("ns3::NormalRandomVariable[Variance=" +
                                detail::FormatNumber(speed * speed / 25) + "]"));
        factory.Set("NormalDirection", StringValue("ns3::NormalRandomVariable[Variance=0.2]"));
        factory.Set("NormalPitch", StringValue("ns3::NormalRandomVariable[Variance=0]"));
    }
    return factory;
}

} // namespace

MovementHelper::MovementHelper()
    : m_stream(detail::stream::MOVEMENT)
{
}

void
MovementHelper::SetPattern(const std::string& pattern)
{
    detail::RequireOneOf("movement pattern", pattern, detail::GetMovementPatterns());
    m_pattern = pattern;
    m_trace.reset();
}

void
MovementHelper::SetSpeed(double metresPerSecond)
{
    detail::RequireBetween("the speed", metresPerSecond, 0, detail::MAX_SPEED);
    m_speed = metresPerSecond;
}

void
MovementHelper::SetArea(double metres)
{
    detail::RequireBetween("the area's side", metres, 1, detail::MAX_METRES);
    m_area = metres;
}

uint32_t
MovementHelper::LoadTrace(const std::string& path, const std::string& flags)
{
    m_trace = std::make_shared<detail::MobilityTrace>(
        detail::ReadMobilityTrace(path, detail::ParseReadOptions(detail::FileKind::TRACE, flags)));
    detail::Tell(m_trace->report, std::clog);
    return m_trace->tracks.size();
}

int64_t
MovementHelper::AssignStreams(int64_t stream)
{
    m_stream = detail::OfferStreams(stream, "MovementHelper");
    return 1 + STREAMS_PER_NODE * detail::MAX_PEERS;
}

void
MovementHelper::Install(const NodeContainer& nodes) const
{
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        if (nodes.Get(i)->GetObject<MobilityModel>())
        {
            throw InputError("node " + std::to_string(nodes.Get(i)->GetId()) +
                             " already has a mobility model");
        }
    }
    const int64_t stream = detail::ClaimStreams(m_stream);
    if (m_speed.value_or(0) > 0 && (m_trace || m_pattern == "static"))
    {
        detail::WarnOfNoEffect("MovementHelper::SetSpeed",
                               m_trace ? "the trace gives the speeds" : "the pattern is static");
    }
    if (m_trace)
    {
        if (m_area > 0)
        {
            detail::WarnOfNoEffect("MovementHelper::SetArea", "the trace gives the positions");
        }
        detail::InstallTrace(*m_trace, nodes);
        return;
    }
    const double side = m_area > 0 ? m_area : detail::GetDefaultArea(nodes.GetN());
    const ObjectFactory factory = MakeMobilityFactory(m_pattern, m_speed.value_or(5), side);
    detail::Random placement(stream);
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const auto model = factory.Create<MobilityModel>();
        nodes.Get(i)->AggregateObject(model);
        model->AssignStreams(stream + 1 + i * STREAMS_PER_NODE);
        const double x = side * placement.Uniform();
        model->SetPosition({x, side * placement.Uniform(), 0});
    }
}

} // namespace ns3::trust
