// SPDX-License-Identifier: GPL-2.0-only

#include "trust-file-bytes.h"

#include "trust-fields.h"
#include "trust-read-messages.h"

#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filtering_streambuf.hpp>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>

namespace ns3::trust::detail
{

namespace
{

[[noreturn]] void
FailTooLarge(const std::string& path, std::size_t limit)
{
    FailAt(path, 0, "the content is larger than the limit of " + CountOf(limit, "byte"));
}

std::string
DrainBuffer(std::streambuf& source,
            const std::string& path,
            std::size_t limit,
            std::size_t expected = 0)
{
    std::string bytes;
    bytes.reserve(expected);
    std::string block(65536, '\0');
    std::streamsize got = 0;
    while ((got = source.sgetn(block.data(), block.size())) > 0)
    {
        if (bytes.size() + got > limit)
        {
            FailTooLarge(path, limit);
        }
        bytes.append(block, 0, got);
    }
    return bytes;
}

std::string
Gunzip(const std::string& packed, const std::string& path, std::size_t limit)
{
    boost::iostreams::filtering_istreambuf source;
    source.push(boost::iostreams::gzip_decompressor(), 65536);
    source.push(boost::iostreams::array_source(packed.data(), packed.size()));
    try
    {
        return DrainBuffer(source, path, limit);
    }
    catch (const std::ios_base::failure&)
    {
        FailAt(path, 0, "the gzip data is damaged or cut short");
    }
}

void
RefuseArchive(std::string_view bytes, const std::string& path)
{
    struct Signature
    {
        std::size_t offset;
        std::string_view bytes;
        const char* name;
    };

    for (const auto& signature : {Signature{0, "PK\x03\x04", "a zip archive or a spreadsheet"},
                                  Signature{4, "1AY&SY", "a bzip2 archive"},
                                  Signature{0, "\3757zXZ", "an xz archive"},
                                  Signature{0, "\x28\xB5\x2F\xFD", "a zstd archive"},
                                  Signature{257, {"ustar\0", 6}, "a tar archive"},
                                  Signature{257, {"ustar  \0", 8}, "a tar archive"}})
    {
        if (bytes.size() > signature.offset &&
            HasPrefix(bytes.substr(signature.offset), signature.bytes))
        {
            FailAt(path,
                   0,
                   std::string("this is ") + signature.name + "; unpack it or save it as text");
        }
    }
}

} // namespace

std::string
ReadFileBytes(const std::string& path, std::size_t limit)
{
    std::error_code error;
    if (std::filesystem::is_directory(path, error))
    {
        FailAt(path, 0, "this is a folder, not a file");
    }
    const auto size = std::filesystem::file_size(path, error); // a pipe has none
    if (!error && size > limit)
    {
        FailTooLarge(path, limit);
    }
    std::filebuf file;
    if (!file.open(path, std::ios::in | std::ios::binary))
    {
        FailAt(path, 0, std::string("cannot open the file: ") + std::strerror(errno));
    }
    std::string bytes;
    try
    {
        bytes = DrainBuffer(file, path, limit, error ? 0 : size);
    }
    catch (const std::ios_base::failure& failure)
    {
        FailAt(path, 0, "cannot read the file: " + failure.code().message());
    }
    if (HasPrefix(bytes, "\x1F\x8B"))
    {
        bytes = Gunzip(bytes, path, limit);
    }
    RefuseArchive(bytes, path);
    return bytes;
}

} // namespace ns3::trust::detail
