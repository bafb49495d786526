/* How dark the liquid crystal settles at an RMS voltage.
 *
 * Assumed: a glass driven as rated has its on voltage at 90 % dark and its off voltage 2 % under
 * the 10 % point; the curve between is a logistic in the logarithm of the voltage. */
#ifndef SEGSIM_RENDER_GLASS_CRYSTAL_H
#define SEGSIM_RENDER_GLASS_CRYSTAL_H

#include "chips/lcd_drive.h"
#include "render/glass/panel.h"

#define LEAST_ON_DARKNESS 0.7 /* under it, low-contrast */
#define MOST_OFF_DARKNESS 0.2 /* over it, ghosting */

enum { LEAST_RATED_MV = 1500 }; /* an unrated glass matches any drive from here up */

struct crystal {
    double half_mv; /* 50 % dark */
    double steepness;
};

/* What the rating leaves open is matched to the drive. */
struct crystal crystal_for(struct glass_rating rating, const struct picture *drive);

/* From 0 to 1, and its inverse. */
double crystal_darkness(struct crystal crystal, double rms_mv);
double crystal_rms_mv(struct crystal crystal, double darkness);

/* How well a drive suits a glass. */
struct contrast {
    double on_mv, off_mv;             /* RMS */
    double on, off;                   /* darkness */
    double least_vop_mv, most_vop_mv; /* that would do at this duty and bias; crossed if none */
};

struct contrast contrast_of(struct glass_rating rating, const struct picture *drive);

#endif
