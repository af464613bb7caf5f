#include <doctest/doctest.h>

#include "papers/experiments/experiments.hpp"
#include "support/files.hpp"
#include "support/takes.hpp"

namespace saunter::sdk {

TEST_CASE("a report lines up its tables, and keeps names as text on its page") {
    const Clip tail = test::wagging_tail(1, 1);
    Report report;
    report.heading("<h>");
    report.paragraph("<q>");
    report.table({{"name", "cm"}, {"<b>", "12.5"}});
    report.plot({"<t>", "<x>", "<y>", {{"<l>", {1, 2}, {3, 4}}}});
    report.strips({{"<s>", &tail}});
    CHECK(report.text().find("name    cm\n<b>   12.5\n") != std::string::npos);
    const std::string page = report.page("<a>");
    for (const char* tag : {"<h>", "<q>", "<b>", "<t>", "<x>", "<y>", "<l>", "<s>", "<a>"}) {
        CHECK(page.find(tag) == std::string::npos);
        CHECK(page.find(escaped(tag)) != std::string::npos);
    }
}

TEST_CASE("a plot leaves out what it cannot place") {
    for (const Signal& values : {Signal{}, Signal{5}, Signal{5, 5}, Signal{0, -1, NAN, HUGE_VALF, 1e30F, 1e-30F}}) {
        for (const bool is_log : {false, true}) {
            const std::string picture = plot_picture({"", "", "", {{"", values, values}}, is_log, is_log});
            CHECK(picture.find("nan") == std::string::npos);
            CHECK(picture.find("inf") == std::string::npos);
        }
    }
}

TEST_CASE("every experiment runs at the least effort, and gives a table and a picture") {
    const auto data = test::data_file("cmu35");
    if (!data) return;
    for (const Experiment& experiment : experiments()) {
        CAPTURE(experiment.name);
        Report report;
        experiment.run({data->parent_path(), 0.001}, report);
        CHECK(report.page("").find("<table") != std::string::npos);
        CHECK(report.page("").find("<svg") != std::string::npos);
        CHECK(report.text().find(" nan") == std::string::npos);
        CHECK(report.text().find("-nan") == std::string::npos);
    }
}

}  // namespace saunter::sdk
