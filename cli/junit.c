#include "cli/junit.h"

#include <stdlib.h>
#include <string.h>

#include <libxml/xmlwriter.h>

#include "sim/text.h"

struct document {
    xmlTextWriterPtr writer;
    bool failed;
};

static const xmlChar *xml(const char *text)
{
    return (const xmlChar *)text;
}

static void start(struct document *document, const char *element)
{
    document->failed |= xmlTextWriterStartElement(document->writer, xml(element)) < 0;
}

static void end(struct document *document)
{
    document->failed |= xmlTextWriterEndElement(document->writer) < 0;
}

/* An attribute, or with no name the element's text. XML cannot hold control characters at all. */
static void put(struct document *document, const char *name, const char *text)
{
    if (!text)
        return;
    char *clean = strdup(text);
    if (clean)
        text_clean(clean);
    document->failed |=
        !clean || (name ? xmlTextWriterWriteAttribute(document->writer, xml(name), xml(clean))
                        : xmlTextWriterWriteString(document->writer, xml(clean))) < 0;
    free(clean);
}

static void put_totals(struct document *document, const struct junit_case *cases, size_t count)
{
    static const char *const names[] = {"tests", "failures", "errors", "skipped"};
    size_t totals[COUNT_OF(names)] = {0};
    for (size_t i = 0; i < count; i++)
        totals[cases[i].outcome]++;
    totals[JUNIT_PASSED] = count;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char number[24];
        snprintf(number, sizeof number, "%zu", totals[i]);
        put(document, names[i], number);
    }
}

static void put_case(struct document *document, const struct junit_case *one)
{
    static const char *const elements[] = {"system-out", "failure", "error", "skipped"};
    start(document, "testcase");
    put(document, "classname", one->group);
    put(document, "name", one->name);
    if (one->outcome != JUNIT_PASSED || one->details) {
        start(document, elements[one->outcome]);
        put(document, "message", one->outcome == JUNIT_PASSED ? NULL : one->message);
        put(document, NULL, one->details);
        end(document);
    }
    end(document);
}

bool junit_write(FILE *stream, const char *suite, const struct junit_case *cases, size_t count,
                 struct error *error)
{
    xmlBufferPtr buffer = xmlBufferCreate();
    struct document document = {.writer = buffer ? xmlNewTextWriterMemory(buffer, 0) : NULL};
    document.failed = !document.writer;
    if (document.writer) {
        xmlBufferSetAllocationScheme(buffer, XML_BUFFER_ALLOC_DOUBLEIT);
        xmlTextWriterSetIndent(document.writer, 1);
        xmlTextWriterStartDocument(document.writer, NULL, "UTF-8", NULL);
        start(&document, "testsuites");
        start(&document, "testsuite");
        put(&document, "name", suite);
        put_totals(&document, cases, count);
        for (size_t i = 0; i < count; i++)
            put_case(&document, &cases[i]);
        document.failed |= xmlTextWriterEndDocument(document.writer) < 0;
        xmlFreeTextWriter(document.writer);
        fwrite(xmlBufferContent(buffer), 1, (size_t)xmlBufferLength(buffer), stream);
    }
    if (buffer)
        xmlBufferFree(buffer);
    return document.failed ? FAIL(error, "out of memory") : true;
}
