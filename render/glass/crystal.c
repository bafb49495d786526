#include "render/glass/crystal.h"

#include <math.h>

/* The RMS across a segment as a part of the operating voltage. */
static double rms_part(int commons, int bias, bool on)
{
    int selected = on ? bias : bias - 2;
    return sqrt((selected * selected + commons - 1.0) / commons) / bias;
}

struct crystal crystal_for(struct glass_rating rating, const struct picture *drive)
{
    int commons = rating.commons ? rating.commons : (int)max_i64(drive->commons, 2);
    int bias = rating.bias ? rating.bias : (int)max_i64(drive->bias, 2);
    double mv = rating.mv ? rating.mv : fmax(drive->vop_mv, LEAST_RATED_MV);
    double at_10_mv = 1.02 * mv * rms_part(commons, bias, false);
    double at_90_mv = mv * rms_part(commons, bias, true);
    /* The odds of being dark go from 1/9 to 9 between the two. */
    return (struct crystal){sqrt(at_10_mv * at_90_mv), log(81) / log(at_90_mv / at_10_mv)};
}

double crystal_darkness(struct crystal crystal, double rms_mv)
{
    return rms_mv > 0 ? 1 / (1 + pow(crystal.half_mv / rms_mv, crystal.steepness)) : 0;
}

double crystal_rms_mv(struct crystal crystal, double darkness)
{
    return crystal.half_mv * pow(darkness / (1 - darkness), 1 / crystal.steepness);
}

struct contrast contrast_of(struct glass_rating rating, const struct picture *drive)
{
    struct crystal crystal = crystal_for(rating, drive);
    double on = rms_part(drive->commons, drive->bias, true);
    double off = rms_part(drive->commons, drive->bias, false);
    return (struct contrast){
        .on_mv = on * drive->vop_mv,
        .off_mv = off * drive->vop_mv,
        .on = crystal_darkness(crystal, on * drive->vop_mv),
        .off = crystal_darkness(crystal, off * drive->vop_mv),
        .least_vop_mv = crystal_rms_mv(crystal, LEAST_ON_DARKNESS) / on,
        .most_vop_mv = crystal_rms_mv(crystal, MOST_OFF_DARKNESS) / off,
    };
}
