#include "command.h"

perron_status job_fail(job *j, perron_status status, const char *template, ...)
{
    if (j->status == PERRON_OK) {
        va_list list;
        va_start(list, template);
        j->message = format_text_list(template, list);
        j->status = status;
        va_end(list);
    }
    return j->status;
}

perron_status job_refuse(job *j, const char *template, ...)
{
    if (j->status == PERRON_OK) {
        va_list list;
        va_start(list, template);
        j->message = format_text_list(template, list);
        j->status = PERRON_BAD_INPUT;
        j->is_usage_error = true;
        va_end(list);
    }
    return j->status;
}

void job_fail_to_write(job *j, const char *template, ...)
{
    va_list list;
    va_start(list, template);
    free(j->message);
    j->message = format_text_list(template, list);
    j->status = PERRON_IO_ERROR;
    j->has_result = true;
    va_end(list);
}

bool job_check(job *j, perron_status status)
{
    if (status != PERRON_OK)
        job_fail(j, status, "%s", perron_context_message(j->context));
    return j->status == PERRON_OK;
}

bool status_has_result(perron_status status)
{
    return status == PERRON_OK || status == PERRON_NO_ANSWER || status == PERRON_UNDECIDED ||
           status == PERRON_CANCELLED;
}
