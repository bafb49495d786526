// A VKL076 on an Arduino Uno's I2C pins (SCL is PC5, SDA is PC4), behind three-digit.csv.
#include <Wire.h>

const uint8_t LCD = 0x3E;

// From bit 7, which goes first: A B C point F G E D.
const uint8_t FONT[10] = {0xEB, 0x60, 0xC7, 0xE5, 0x6C, 0xAD, 0xAF, 0xE0, 0xEF, 0xED};
const uint8_t POINT = 0x10;

unsigned tenths = 212;

void setup()
{
    Wire.begin();
    delay(1); // power-on reset
    Wire.beginTransmission(LCD);
    Wire.write(0xEA); // soft reset
    Wire.write(0xBC); // lowest power
    Wire.write(0xC8); // display on
    Wire.endTransmission();
}

void loop()
{
    Wire.beginTransmission(LCD);
    Wire.write(0x09); // the first SEG; data follows
    Wire.write(FONT[tenths / 100 % 10]);
    Wire.write(FONT[tenths / 10 % 10] | POINT);
    Wire.write(FONT[tenths % 10]);
    Wire.endTransmission();
    tenths++;
    delay(500);
}
