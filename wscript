# The build under ns-3.35's waf. As in cmake/sources.cmake, the folders are the source list.

BOOST_TEST = """#include <boost/iostreams/filter/gzip.hpp>
int main() { boost::iostreams::gzip_decompressor decompressor; }
"""


def configure(conf):
    if conf.path.name != "trust":
        conf.fatal("ns-3 names a module after its folder. Rename %s to contrib/trust, and "
                   "configure again." % conf.path.abspath())
    if not conf.check_nonfatal(fragment=BOOST_TEST, lib=["boost_iostreams", "dl"],
                               uselib_store="TRUST", msg="Checking for Boost.Iostreams"):
        conf.fatal("trust needs Boost 1.71 or later, with Iostreams. On Debian or Ubuntu: "
                   "apt-get install libboost-dev libboost-iostreams-dev.")


def build(bld):
    def find(*patterns):
        return [node.path_from(bld.path) for node in bld.path.ant_glob(list(patterns))]

    module = bld.create_ns3_module("trust", ["core", "network", "internet", "mobility",
                                             "propagation", "energy", "wifi", "aodv", "olsr",
                                             "dsdv"])
    module.source = find("model/**/*.cc", "helper/**/*.cc")
    module.use.append("TRUST")
    module.env.append_value("DEFINES", 'TRUST_NS3_VERSION="%s"'
                            % bld.srcnode.find_node("VERSION").read().strip())

    bld.create_ns3_module_test_library("trust").source = ["test/trust-test-suite.cc"]

    headers = bld(features="ns3header")
    headers.module = "trust"
    headers.source = find("model/*.h", "helper/*.h")

    if bld.env["ENABLE_EXAMPLES"]:
        bld.recurse("examples")
