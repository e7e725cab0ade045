-- SPDX-License-Identifier: GPL-2.0-only
-- Dissects the trust module's packets (doc/protocol.rst).
-- Use: wireshark -X lua_script:trust.lua FILE.pcap, or copy it to Wireshark's plugin folder.

local PORT = 7878
local TYPES = {"Query", "Reply", "Publish", "Ack", "Scores", "Tell"}
local SERVICE_TYPES = {"Request", "Offer", "Order", "Service", "Notice"}
local FLAGS = {open = 1, broadcast = 2, managed = 4, named = 8, routed = 16, dated = 32}
local FIELDS = {value = 1, confidence = 2, count = 4, amount = 8, chain = 16, recent = 32, time = 64}

local trust = Proto("ns3trust", "ns-3 trust")
local service = Proto("ns3trust_service", "ns-3 trust workload")

-- Declares a protocol's fields from {name, kind, size, value names} rows.
local function declare(protocol, rows)
    local fields = {}
    for _, row in ipairs(rows) do
        local name, kind, size, names = row[1], row[2], row[3], row[4]
        local filter = protocol.name:lower() .. "." .. name
        local title = name:gsub("_", " "):gsub("^%l", string.upper)
        local field = names and ProtoField[kind](filter, title, base.DEC, names)
            or ProtoField[kind](filter, title)
        protocol.fields[name] = field
        fields[name] = {field = field, size = size, whole = kind:sub(1, 4) == "uint"}
    end
    return fields
end

local trust_fields = declare(trust, {
    {"version", "uint8", 1}, {"type", "uint8", 1, TYPES}, {"flags", "uint8", 1},
    {"fields", "uint8", 1}, {"context", "uint16", 2}, {"id", "uint32", 4},
    {"sender", "uint32", 4}, {"destination", "uint32", 4}, {"hops", "uint8", 1},
    {"referrals_wanted", "uint8", 1}, {"targets", "uint16", 2}, {"references", "uint16", 2},
    {"target", "uint32", 4}, {"reference", "uint32", 4}, {"part", "uint16", 2},
    {"parts", "uint16", 2}, {"recommendations", "uint16", 2}, {"referrals", "uint8", 1},
    {"witness", "uint32", 4}, {"value", "float", 4}, {"confidence", "float", 4},
    {"count", "float", 4}, {"amount", "float", 4}, {"recent_value", "float", 4},
    {"recent_count", "float", 4}, {"referral", "uint32", 4}, {"referral_trust", "float", 4},
    {"time", "float", 4}, {"said_at", "float", 4},
    {"scores", "uint16", 2}, {"kind", "uint8", 1}, {"subject", "uint32", 4},
    {"other", "uint32", 4}, {"third", "uint32", 4}, {"score", "double", 8},
})
local service_fields = declare(service, {
    {"version", "uint8", 1}, {"type", "uint8", 1, SERVICE_TYPES}, {"context", "uint16", 2},
    {"deal", "uint32", 4}, {"sender", "uint32", 4}, {"quality", "double", 8},
    {"amount", "double", 8}, {"byte", "uint8", 1},
})

local function has(bits, bit)
    return math.floor(bits / bit) % 2 == 1
end

local function names_of(bits, names)
    local found = {}
    for name, bit in pairs(names) do
        if has(bits, bit) then found[#found + 1] = name end
    end
    table.sort(found)
    return #found > 0 and " (" .. table.concat(found, ", ") .. ")" or ""
end

-- Runs body(read, tree), where read(tree, name) adds the next field and returns its value and item.
local function dissect(protocol, fields, body, buffer, info, root)
    local offset = 0
    local function read(tree, name)
        local spec = fields[name]
        if offset + spec.size > buffer:len() then error("cut short at " .. name, 0) end
        local range = buffer(offset, spec.size)
        offset = offset + spec.size
        return spec.whole and range:uint() or range:float(), tree:add(spec.field, range)
    end
    info.cols.protocol = protocol.name
    local tree = root:add(protocol, buffer())
    local good, text = pcall(function()
        if read(tree, "version") ~= 1 then error("unknown version", 0) end
        local summary = body(read, tree)
        if offset < buffer:len() then error("too long", 0) end
        return summary
    end)
    if not good then tree:add_expert_info(PI_MALFORMED, PI_ERROR, text) end
    info.cols.info = good and text or "Malformed: " .. text
end

local function read_recommendation(read, parent, flags, fields)
    local _, tree = read(parent, "target")
    if has(flags, FLAGS.named) then read(tree, "witness") end
    tree:append_text(string.format(", value %.3g", (read(tree, "value"))))
    for _, name in ipairs({"confidence", "count", "amount"}) do
        if has(fields, FIELDS[name]) then read(tree, name) end
    end
    if has(fields, FIELDS.recent) then
        read(tree, "recent_value")
        read(tree, "recent_count")
    end
    if has(fields, FIELDS.time) then read(tree, "time") end
    if has(flags, FLAGS.dated) then read(tree, "said_at") end
end

local BODIES = {
    Query = function(read, tree)
        read(tree, "hops")
        read(tree, "referrals_wanted")
        local targets, references = read(tree, "targets"), (read(tree, "references"))
        for _ = 1, targets do read(tree, "target") end
        for _ = 1, references do read(tree, "reference") end
        return ", " .. targets .. " targets"
    end,
    Reply = function(read, tree, flags, fields)
        read(tree, "part")
        read(tree, "parts")
        local count, referrals = read(tree, "recommendations"), (read(tree, "referrals"))
        for _ = 1, count do read_recommendation(read, tree, flags, fields) end
        for _ = 1, referrals do
            local _, item = read(tree, "referral")
            if has(fields, FIELDS.chain) then read(item, "referral_trust") end
        end
        return ", " .. count .. " recommendations, " .. referrals .. " referrals"
    end,
    Publish = read_recommendation,
    Ack = function() end,
    Scores = function(read, tree)
        local count = read(tree, "scores")
        for _ = 1, count do
            local kind, item = read(tree, "kind")
            read(item, "subject")
            if has(kind, 64) then read(item, "other") end
            if has(kind, 128) then read(item, "third") end
            read(item, "score")
        end
        return ", " .. count .. " scores"
    end,
    Tell = function(read, tree, flags, fields)
        local count = read(tree, "recommendations")
        for _ = 1, count do read_recommendation(read, tree, flags, fields) end
        return ", " .. count .. " recommendations"
    end,
}

local function read_trust(read, tree)
    local name = TYPES[read(tree, "type")] or error("unknown type", 0)
    local flags, flags_item = read(tree, "flags")
    flags_item:append_text(names_of(flags, FLAGS))
    local fields, fields_item = read(tree, "fields")
    fields_item:append_text(names_of(fields, FIELDS))
    read(tree, "context")
    local id, sender = read(tree, "id"), (read(tree, "sender"))
    if has(flags, FLAGS.routed) then read(tree, "destination") end
    return name .. " " .. id .. " from " .. sender .. (BODIES[name](read, tree, flags, fields) or "")
end

local function read_service(read, tree)
    local kind = read(tree, "type")
    read(tree, "context")
    local deal, sender = read(tree, "deal"), (read(tree, "sender"))
    if kind == 5 then
        for _ = 1, deal do read(tree, "byte") end
    elseif kind >= 3 then
        read(tree, "quality")
        read(tree, "amount")
    end
    return (SERVICE_TYPES[kind] or error("unknown type", 0)) .. " " .. deal .. " from " .. sender
end

function trust.dissector(buffer, info, root)
    dissect(trust, trust_fields, read_trust, buffer, info, root)
end

function service.dissector(buffer, info, root)
    dissect(service, service_fields, read_service, buffer, info, root)
end

DissectorTable.get("udp.port"):add(PORT, trust)
DissectorTable.get("udp.port"):add(PORT + 1, service)
