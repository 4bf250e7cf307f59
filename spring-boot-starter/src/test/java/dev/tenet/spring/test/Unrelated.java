package dev.tenet.spring.test;

import org.springframework.stereotype.Component;

@Component
class Unrelated {}
