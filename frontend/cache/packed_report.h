/* A report as bytes. Unlike JSON, it keeps names that are not UTF-8, and the runs of defects. */
#ifndef HP_PACKED_REPORT_H
#define HP_PACKED_REPORT_H

#include "frontend/report/report.h"
#include "frontend/system/packer.h"

void hp_pack_place(hp_packer *p, hp_place *place);
void hp_pack_notes(hp_packer *p, hp_notes *notes);
void hp_pack_finding(hp_packer *p, hp_finding *finding);

/* All but its arena, its shard, and the seconds and analyses that it took. */
void hp_pack_report(hp_packer *p, hp_report *report);

/* Those last. */
void hp_pack_costs(hp_packer *p, hp_report *report);

#endif
